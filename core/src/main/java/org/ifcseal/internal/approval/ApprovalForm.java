package org.ifcseal.internal.approval;

import static java.util.Objects.requireNonNull;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.model.Approvals;
import org.ifcseal.internal.model.GlobalIds;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.StepWriter;
import org.ifcseal.internal.step.Value;

/**
 * The records that hold a signature inside a model, for tools that drop comments. Digests ignore
 * them, so every word in them follows from the signature, and a verifier checks that it still does.
 */
public final class ApprovalForm {
  /** A record by the names of its attributes. A value is a {@link Value} or another shape. */
  private record Shape(String entity, Map<String, Object> attributes) {}

  private final Model model;
  private final Manifest manifest;
  private final Shape actor;
  private final Shape approval;
  private final StringBuilder text = new StringBuilder();
  private long last;

  public ApprovalForm(
      Model model, byte[] cms, X509Certificate signer, Instant time, Manifest manifest) {
    this.model = model;
    this.manifest = manifest;
    // Some exporters garble characters beyond the BMP, which would then look like tampering.
    String name = Certificates.shortName(signer).replaceAll("[^\\x20-\\x7E\\xA0-\\uD7FF]", "?");
    actor =
        new Shape(
            "IfcPerson",
            Map.of("FamilyName", new Value.Text(name.substring(0, Math.min(255, name.length())))));
    Map<String, Object> attributes = new HashMap<>();
    attributes.put("Identifier", new Value.Text(Approvals.PREFIX + manifest.id()));
    attributes.put("Name", new Value.Text("Digital signature"));
    Value signature = new Value.Text(Base64.getEncoder().encodeToString(cms));
    OffsetDateTime utc = time.truncatedTo(ChronoUnit.SECONDS).atOffset(ZoneOffset.UTC);
    if (isIfc2x3()) {
      attributes.put("ApprovalQualifier", signature);
      attributes.put("ApprovalDateTime", dateAndTime(utc));
    } else {
      attributes.put("Qualifier", signature);
      attributes.put("TimeOfApproval", new Value.Text(utc.toInstant().toString()));
      attributes.put("GivingApproval", actor);
    }
    approval = new Shape("IfcApproval", attributes);
  }

  /** The CMS that an approval holds; empty if it holds none. */
  public static byte[] signatureIn(Model model, int approval) {
    String text = model.value(approval, "Qualifier").text();
    try {
      return Base64.getDecoder()
          .decode(
              text != null
                  ? text
                  : String.valueOf(model.value(approval, "ApprovalQualifier").text()));
    } catch (IllegalArgumentException e) {
      return new byte[0];
    }
  }

  private boolean isIfc2x3() {
    return model.schema().label().startsWith("IFC2");
  }

  private static Shape dateAndTime(OffsetDateTime utc) {
    Shape zone =
        new Shape(
            "IfcCoordinatedUniversalTimeOffset",
            Map.of("HourOffset", new Value.Whole(0), "Sense", new Value.Enumeration("AHEAD")));
    Map<String, Object> date =
        Map.of(
            "DayComponent",
            new Value.Whole(utc.getDayOfMonth()),
            "MonthComponent",
            new Value.Whole(utc.getMonthValue()),
            "YearComponent",
            new Value.Whole(utc.getYear()));
    Map<String, Object> time =
        Map.of(
            "HourComponent",
            new Value.Whole(utc.getHour()),
            "MinuteComponent",
            new Value.Whole(utc.getMinute()),
            "SecondComponent",
            new Value.Real(utc.getSecond()),
            "Zone",
            zone);
    return new Shape(
        "IfcDateAndTime",
        Map.of(
            "DateComponent",
            new Shape("IfcCalendarDate", date),
            "TimeComponent",
            new Shape("IfcLocalTime", time)));
  }

  /** IFC2X3 has no attribute for the actor. */
  private Shape actorLink(Value approvalRecord) {
    Shape role =
        new Shape(
            "IfcActorRole",
            Map.of(
                "Role",
                new Value.Enumeration("USERDEFINED"),
                "UserDefinedRole",
                new Value.Text("Signer")));
    return new Shape(
        "IfcApprovalActorRelationship",
        Map.of("Actor", actor, "Approval", approvalRecord, "Role", role));
  }

  /** The records as STEP, numbered after the model's own. */
  public String write() {
    Records records = model.records();
    // A dangling reference must not find one of the new records.
    last = Math.max(last, records.highestMentioned());
    Value written = write(approval);
    List<Value> objects =
        manifest.members().keySet().stream()
            .flatMap(id -> model.objects().getOrDefault(id, List.of()).stream())
            .<Value>map(record -> new Value.Reference(records.number(record)))
            .toList();
    Map<String, Object> link = new HashMap<>();
    link.put("GlobalId", new Value.Text(GlobalIds.of(manifest.id())));
    link.put("RelatedObjects", new Value.Aggregate(objects));
    link.put("RelatingApproval", written);
    if (isIfc2x3()) {
      write(actorLink(written));
      int[] histories = model.all("IfcOwnerHistory");
      link.put(
          "OwnerHistory",
          histories.length > 0 ? new Value.Reference(records.number(histories[0])) : history());
    }
    write(new Shape("IfcRelAssociatesApproval", link));
    return text.toString();
  }

  private Shape history() {
    Value name = new Value.Text("IfcSeal");
    Value maker = write(new Shape("IfcOrganization", Map.of("Name", name)));
    Shape user =
        new Shape("IfcPersonAndOrganization", Map.of("ThePerson", actor, "TheOrganization", maker));
    Shape tool =
        new Shape(
            "IfcApplication",
            Map.of(
                "ApplicationDeveloper",
                maker,
                "Version",
                new Value.Text("1"),
                "ApplicationFullName",
                name,
                "ApplicationIdentifier",
                name));
    return new Shape(
        "IfcOwnerHistory",
        Map.of(
            "OwningUser",
            user,
            "OwningApplication",
            tool,
            "ChangeAction",
            new Value.Enumeration("NOCHANGE"),
            "CreationDate",
            new Value.Whole(0)));
  }

  private Value write(Shape shape) {
    List<Value> values = new ArrayList<>();
    for (Entity.Attribute attribute :
        requireNonNull(model.schema().entity(shape.entity())).attributes()) {
      Object value = shape.attributes().getOrDefault(attribute.name(), Value.Absent.UNSET);
      values.add(value instanceof Shape inner ? write(inner) : (Value) value);
    }
    StepWriter.record(++last, shape.entity().toUpperCase(Locale.ROOT), values, text);
    return new Value.Reference(last);
  }

  /** Whether an approval and its links say nothing but what the signature does. */
  public boolean fits(int record, List<Integer> links) {
    Value reference = new Value.Reference(model.records().number(record));
    Set<String> signed = manifest.members().keySet();
    for (int link : links) {
      boolean toObjects = model.isA(link, "IfcRelAssociatesApproval");
      if (toObjects ? !tiesOnly(link, signed) : !fits(link, actorLink(reference))) {
        return false;
      }
    }
    return fits(record, approval);
  }

  private boolean tiesOnly(int link, Set<String> signed) {
    return same(model.value(link, "Name"), Value.Absent.UNSET)
        && same(model.value(link, "Description"), Value.Absent.UNSET)
        && Arrays.stream(model.targets(link, "RelatedObjects"))
            .allMatch(object -> model.isObject(object) && signed.contains(model.globalId(object)));
  }

  private boolean fits(int record, Shape shape) {
    if (!model.isA(record, shape.entity())) {
      return false;
    }
    for (Entity.Attribute attribute : requireNonNull(model.entity(record)).attributes()) {
      Value found = model.value(record, attribute.name());
      Object wanted = shape.attributes().getOrDefault(attribute.name(), Value.Absent.UNSET);
      if (wanted instanceof Shape inner
          ? !fits(model.records().target(found), inner)
          : !same(found, (Value) wanted)) {
        return false;
      }
    }
    return true;
  }

  /** Allows for exporters that write () or '' for $, and 0 for 0. */
  private static boolean same(Value found, Value wanted) {
    if (wanted instanceof Value.Absent) {
      return found.members().isEmpty() || "".equals(found.text());
    }
    return asReal(found).equals(asReal(wanted));
  }

  private static Value asReal(Value value) {
    return value instanceof Value.Whole whole ? new Value.Real((double) whole.value()) : value;
  }
}
