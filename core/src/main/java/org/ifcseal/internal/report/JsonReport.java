package org.ifcseal.internal.report;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.security.cert.X509Certificate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ifcseal.Finding;
import org.ifcseal.ObjectReport;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.keys.Certificates;
import org.ifcseal.internal.keys.Holder;
import org.ifcseal.internal.manifest.Manifest;
import org.ifcseal.internal.manifest.Seal;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.internal.trust.ProofOfTime;
import org.ifcseal.internal.verify.ObjectResult;
import org.ifcseal.internal.verify.SignatureResult;
import org.ifcseal.internal.verify.SignatureState;
import org.ifcseal.internal.verify.Verdict;
import org.jspecify.annotations.Nullable;

/** A verdict as JSON. Scripts rely on these fields: add to them, but never rename or remove one. */
public final class JsonReport {
  private JsonReport() {}

  public static JsonObject of(Verdict verdict) {
    JsonObject json = new JsonObject();
    json.addProperty("status", verdict.status().toString());
    json.addProperty("file", verdict.file());
    json.addProperty("checkedAt", verdict.time().truncatedTo(ChronoUnit.SECONDS).toString());
    ModelDigests.Summary summary = verdict.model();
    if (summary != null) {
      JsonObject model = new JsonObject();
      model.addProperty("schema", summary.schema());
      model.addProperty("digest", summary.model().toString());
      model.addProperty("context", summary.context().toString());
      json.add("model", model);
    }
    json.add("signatures", array(verdict.signatures(), JsonReport::signature));
    json.add("objects", objects(verdict));
    json.add("findings", array(verdict.findings(), JsonReport::finding));
    return json;
  }

  /** A file's report. With a filter, {@code objects.list} holds the objects that pass it. */
  public static JsonObject of(CheckedFile file, @Nullable ObjectFilter listed) {
    Verdict verdict = file.verdict();
    if (verdict == null) {
      JsonObject json = new JsonObject();
      json.addProperty("status", CheckedFile.ERROR);
      json.addProperty("file", file.name());
      json.addProperty("error", file.trouble());
      return json;
    }
    JsonObject json = of(verdict);
    if (listed != null) {
      json.getAsJsonObject("objects").add("list", list(listed.apply(verdict)));
    }
    if (!verdict.entries().isEmpty()) {
      json.add("entries", array(verdict.entries(), each -> entry(verdict, each, listed)));
    }
    return json;
  }

  private static JsonElement entry(
      Verdict verdict, Verdict.Entry entry, @Nullable ObjectFilter listed) {
    JsonObject json = new JsonObject();
    json.addProperty("name", entry.name());
    json.addProperty("sha256", entry.sha256().toString());
    json.addProperty("status", TextReport.statusOf(verdict, entry));
    json.add("signedBy", array(entry.signedBy(), JsonPrimitive::new));
    if (entry.verdict() != null) {
      json.add("report", of(new CheckedFile(entry.name(), entry.verdict(), "", null), listed));
    }
    return json;
  }

  private static JsonObject objects(Verdict verdict) {
    int untrusted = verdict.count(ObjectReport.State.UNTRUSTED);
    JsonObject json = new JsonObject();
    json.addProperty("total", verdict.total());
    json.addProperty("intact", verdict.count(ObjectReport.State.INTACT) + untrusted);
    json.addProperty("untrusted", untrusted);
    json.addProperty("unsigned", verdict.count(ObjectReport.State.UNSIGNED));
    json.addProperty("notExported", verdict.count(ObjectReport.State.NOT_EXPORTED));
    json.add("changed", list(verdict.objectsThatAre(ObjectReport.State.CHANGED)));
    json.add("missing", list(verdict.objectsThatAre(ObjectReport.State.MISSING)));
    json.add(
        "takenOver",
        list(verdict.objects().stream().filter(each -> each.takenOverBy() > 0).toList()));
    return json;
  }

  private static JsonArray list(List<ObjectResult> objects) {
    return array(objects, JsonReport::object);
  }

  private static JsonElement object(ObjectResult object) {
    JsonObject json = new JsonObject();
    json.addProperty("globalId", object.globalId());
    json.addProperty("type", object.type());
    json.addProperty("name", object.name());
    json.addProperty("status", object.state().toString());
    json.add("signedBy", array(object.signedBy(), JsonPrimitive::new));
    json.add("changedSince", array(object.changedSince(), JsonPrimitive::new));
    if (!object.changes().isEmpty()) {
      json.add(
          "changes",
          array(List.copyOf(object.changes()), kind -> new JsonPrimitive(kind.toString())));
    }
    object.formerGlobalId().ifPresent(id -> json.addProperty("formerGlobalId", id));
    if (object.takenOverBy() > 0) {
      json.addProperty("takenOverBy", object.takenOverBy());
    }
    return json;
  }

  private static JsonElement signature(SignatureResult signature) {
    JsonObject json = new JsonObject();
    json.addProperty("number", signature.number());
    json.addProperty("status", signature.status().toString());
    json.addProperty("signer", signature.subject());
    signature
        .signer()
        .ifPresent(
            certificate ->
                json.addProperty(
                    "holder",
                    Stream.of(signature.signerName(), Holder.of(certificate).details())
                        .filter(part -> !part.isEmpty())
                        .collect(joining(", "))));
    json.addProperty("block", signature.block());
    Manifest manifest = signature.manifest();
    json.addProperty("format", manifest == null ? null : manifest.format());
    json.addProperty("carried", signature.carried());
    json.addProperty("approval", signature.origin() == SignatureState.Origin.APPROVAL);
    json.addProperty("authentic", signature.isAuthentic());
    json.addProperty("trusted", signature.isTrusted());
    json.addProperty("bytesMatch", signature.bytesMatch());
    json.addProperty("objectsMatch", signature.objectsMatch());
    json.addProperty("sameModel", signature.sameModel());
    json.addProperty("objects", signature.objects());
    json.addProperty("signedAt", Objects.toString(signature.signedAt(), null));
    ProofOfTime proof = signature.proof();
    json.addProperty("provenAt", proof == null ? null : proof.time().toString());
    json.addProperty("provenBy", proof == null ? null : proof.source().toString());
    json.addProperty("revocation", signature.revocation().state().toString());
    signature.signer().ifPresent(each -> json.add("certificate", certificate(each)));
    JsonObject metadata = new JsonObject();
    signature.metadata().forEach(metadata::addProperty);
    json.add("metadata", metadata);
    json.add("collections", array(signature.collections(), JsonReport::collection));
    json.add("attachments", array(signature.attachments(), JsonPrimitive::new));
    json.add("vouchesFor", array(signature.vouchesFor(), JsonPrimitive::new));
    Seal seal = signature.seal();
    if (seal != null) {
      json.add("seal", seal(seal));
    }
    json.add("findings", array(signature.findings(), JsonReport::finding));
    return json;
  }

  public static JsonObject certificate(X509Certificate certificate) {
    JsonObject json = new JsonObject();
    json.addProperty("issuer", Certificates.fullName(certificate.getIssuerX500Principal()));
    json.addProperty("serial", certificate.getSerialNumber().toString(16));
    json.addProperty("notBefore", certificate.getNotBefore().toInstant().toString());
    json.addProperty("notAfter", certificate.getNotAfter().toInstant().toString());
    json.addProperty("sha256", Certificates.fingerprint(certificate).toString());
    return json;
  }

  private static JsonElement collection(Manifest.SignedCollection collection) {
    JsonObject json = new JsonObject();
    json.addProperty("name", collection.name());
    json.addProperty("selector", collection.selector());
    json.addProperty("objects", collection.members().size());
    return json;
  }

  private static JsonObject seal(Seal seal) {
    JsonObject json = new JsonObject();
    json.addProperty("content", seal.content().toString());
    json.add("revisions", array(seal.revisions(), JsonReport::revision));
    return json;
  }

  private static JsonElement revision(Seal.Revision revision) {
    JsonObject json = new JsonObject();
    json.addProperty("project", revision.project());
    json.addProperty("poid", revision.projectId());
    json.addProperty("revision", revision.number());
    json.addProperty("roid", revision.id());
    json.addProperty("verdict", revision.verdict());
    return json;
  }

  private static JsonElement finding(Finding finding) {
    JsonObject json = new JsonObject();
    json.addProperty("code", finding.code().toString());
    json.addProperty("severity", Wording.word(finding.code().severity()));
    json.addProperty("message", finding.message());
    return json;
  }

  private static <T> JsonArray array(List<T> items, Function<T, JsonElement> write) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(write.apply(item)));
    return array;
  }
}
