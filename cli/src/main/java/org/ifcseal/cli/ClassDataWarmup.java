package org.ifcseal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.ifcseal.SigningKey;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.keys.Issuer;

/**
 * Runs the usual commands on a tiny model, so that the launcher can archive the classes that this
 * loads.
 */
public final class ClassDataWarmup {
  private static final String MODEL =
      """
      ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
      #1=IFCPROJECT('0000000000000000000001',$,'P',$,$,$,$,$,$);
      #2=IFCBEAM('0000000000000000000002',$,'B',$,$,$,$,$,$);
      #3=IFCRELAGGREGATES('0000000000000000000003',#4,$,$,#1,(#2));
      #4=IFCOWNERHISTORY(#5,$,$,$,$,$,$,1);
      #5=IFCPERSONANDORGANIZATION($,$,$);
      #6=IFCPROPERTYSINGLEVALUE('P',$,IFCREAL(1.5E-3),$);
      #7=IFCPROPERTYSET('0000000000000000000004',#4,'S',$,(#6));
      #8=IFCRELDEFINESBYPROPERTIES('0000000000000000000005',#4,$,$,(#2),#7);
      ENDSEC;END-ISO-10303-21;
      """;

  private static final String RULES =
      """
      <ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema">
      <info><title>T</title></info><specifications><specification name="S" ifcVersion="IFC4">
      <applicability><entity><name><simpleValue>IFCBEAM</simpleValue></name></entity></applicability>
      <requirements><property><propertySet><simpleValue>S</simpleValue></propertySet>
      <baseName><xs:restriction base="xs:string"><xs:pattern value="P.*"/></xs:restriction></baseName>
      <value><simpleValue>1</simpleValue></value></property><material/></requirements>
      </specification></specifications></ids>
      """;

  private ClassDataWarmup() {}

  public static void main(String[] args) throws IOException {
    try (WorkFolder work = WorkFolder.create()) {
      Files.writeString(work.path().resolve("m"), MODEL);
      Files.writeString(work.path().resolve("n"), MODEL.replace("'B'", "'C'"));
      Files.writeString(work.path().resolve("i"), RULES);
      Issuer issuer = new Issuer(Clock.systemUTC(), new SecureRandom());
      SigningKey authority =
          issuer.authority(
              issuer.newKey(Issuer.Algorithm.EC),
              Issuer.name("Training", null),
              Duration.ofDays(1));
      SigningKey key =
          issuer.signer(
              authority,
              issuer.newKey(Issuer.Algorithm.RSA),
              Issuer.name("Signer", null),
              Duration.ofDays(1));
      Files.writeString(
          work.path().resolve("k"),
          Issuer.toPem(key.privateKey(), new char[0]) + Certificates.toPem(key.chain()));
      for (String line :
          List.of(
              "sign /m -o /m --key /k",
              "sign /m -o /m --key /k --collection a=IfcBeam",
              "verify /m --trust /k",
              "verify /m --trust /k --file-only",
              "verify /m --trust /k --json",
              "diff /m /n -o /r",
              "apply /m /r -o /a",
              "ids /m /i")) {
        String[] arguments =
            Arrays.stream(line.split(" ", -1))
                .map(word -> word.startsWith("/") ? work.path() + word : word)
                .toArray(String[]::new);
        Main.execute(arguments);
      }
    }
  }
}
