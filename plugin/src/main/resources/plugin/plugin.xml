<?xml version="1.0" encoding="utf-8"?>
<PluginDescriptor>
  <JavaPlugin>
    <interfaceClass>org.bimserver.plugins.deserializers.StreamingDeserializerPlugin</interfaceClass>
    <implementationClass>org.ifcseal.plugin.VerifiedDeserializerPlugin</implementationClass>
    <description>Verifies a model's signatures and applies the signing policy, then imports it.</description>
    <name>IFC (verified)</name>
  </JavaPlugin>
  <JavaPlugin>
    <interfaceClass>org.bimserver.plugins.serializers.StreamingSerializerPlugin</interfaceClass>
    <implementationClass>org.ifcseal.plugin.SignedSerializerPlugin</implementationClass>
    <description>The model with its signatures, sealed by the server.</description>
    <name>IFC (signed)</name>
  </JavaPlugin>
  <JavaPlugin>
    <interfaceClass>org.bimserver.plugins.web.WebModulePlugin</interfaceClass>
    <implementationClass>org.ifcseal.plugin.PagePlugin</implementationClass>
    <description>Shows who signed what in each revision, and lets administrators set the rules.</description>
    <name>IfcSeal</name>
  </JavaPlugin>
  <JavaPlugin>
    <interfaceClass>org.bimserver.plugins.services.ServicePlugin</interfaceClass>
    <implementationClass>org.ifcseal.plugin.ReportServicePlugin</implementationClass>
    <description>Attaches a signature report to each new revision that has none.</description>
    <name>IfcSeal report</name>
  </JavaPlugin>
</PluginDescriptor>
