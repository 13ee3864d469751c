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
</PluginDescriptor>
