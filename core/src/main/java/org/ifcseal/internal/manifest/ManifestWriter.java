package org.ifcseal.internal.manifest;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.bouncycastle.asn1.ASN1Boolean;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1EncodableVector;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.DERUTF8String;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.digest.KnownObject;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.model.GlobalIds;

/** Writes a manifest as the ASN.1 structure in docs/format.md. */
public final class ManifestWriter {

  private ManifestWriter() {}

  public static ASN1Encodable write(Manifest manifest) {
    Manifest.Previous previous = manifest.previous();
    ModelDigests.Summary model = manifest.model();
    Bytes id = new Bytes();
    id.addLong(manifest.id().getMostSignificantBits());
    id.addLong(manifest.id().getLeastSignificantBits());
    return sequence(
        new ASN1Integer(manifest.format()),
        NISTObjectIdentifiers.id_sha256,
        new DEROctetString(id.toArray()),
        new ASN1Integer(manifest.sequence()),
        previous == null
            ? DERNull.INSTANCE
            : sequence(digest(previous.block()), ASN1Boolean.getInstance(previous.held())),
        each(
            manifest.metadata().entrySet(),
            entry -> sequence(text(entry.getKey()), text(entry.getValue()))),
        model == null
            ? DERNull.INSTANCE
            : sequence(text(model.schema()), digest(model.model()), digest(model.context())),
        each(manifest.collections(), ManifestWriter::collection),
        sections(manifest.sections()));
  }

  private static ASN1Encodable collection(Manifest.SignedCollection collection) {
    return sequence(
        text(collection.name()),
        text(collection.selector()),
        groups(
            collection.members(),
            Manifest.Member::type,
            Manifest.Member::globalId,
            (member, out) -> {
              out.add(member.digest().bytes());
              if (member.hints() != null) {
                member.hints().addTo(out);
              }
            }));
  }

  /** Objects by class, each as its GlobalId and some bytes. */
  private static <T> ASN1Encodable groups(
      List<T> objects,
      Function<T, String> type,
      Function<T, String> id,
      BiConsumer<T, Bytes> content) {
    Map<String, List<T>> byType = new TreeMap<>();
    for (T object : objects) {
      byType.computeIfAbsent(type.apply(object), any -> new ArrayList<>()).add(object);
    }
    return each(
        byType.entrySet(),
        group -> {
          Bytes packed = new Bytes();
          ASN1EncodableVector irregular = new ASN1EncodableVector();
          for (T object : group.getValue()) {
            if (GlobalIds.isWellFormed(id.apply(object))) {
              GlobalIds.pack(id.apply(object), packed);
              content.accept(object, packed);
            } else {
              Bytes own = new Bytes();
              content.accept(object, own);
              irregular.add(sequence(text(id.apply(object)), new DEROctetString(own.toArray())));
            }
          }
          return sequence(
              text(group.getKey()),
              new DEROctetString(packed.toArray()),
              new DERSequence(irregular));
        });
  }

  private static ASN1Encodable sections(Manifest.Sections sections) {
    ASN1EncodableVector all = new ASN1EncodableVector();
    if (!sections.vouches().isEmpty()) {
      all.add(section("vouches", false, each(sections.vouches(), ManifestWriter::digest)));
    }
    if (!sections.carried().isEmpty()) {
      all.add(section("carried", true, each(sections.carried(), ManifestWriter::digest)));
    }
    if (!sections.removed().isEmpty()) {
      all.add(section("removed", false, globalIds(sections.removed())));
    }
    if (!sections.omitted().isEmpty()) {
      all.add(section("omitted", false, globalIds(sections.omitted())));
    }
    if (!sections.others().isEmpty()) {
      all.add(
          section(
              "others",
              true,
              groups(
                  sections.others(),
                  KnownObject::type,
                  KnownObject::globalId,
                  (other, out) -> other.hints().addTo(out))));
    }
    Map<String, Digest> attachments = sections.attachments();
    if (attachments != null) {
      all.add(
          section(
              "attachments",
              true,
              each(
                  attachments.entrySet(),
                  entry -> sequence(text(entry.getKey()), digest(entry.getValue())))));
    }
    Seal seal = sections.seal();
    if (seal != null) {
      all.add(section("seal", true, seal(seal)));
      if (!seal.history().equals(SealedHistory.NONE)) {
        all.add(section("history", false, history(seal.history())));
      }
    }
    return new DERSequence(all);
  }

  private static ASN1Encodable section(String name, boolean critical, ASN1Encodable value) {
    return sequence(text(name), ASN1Boolean.getInstance(critical), value);
  }

  private static ASN1Encodable globalIds(List<String> ids) {
    Bytes packed = new Bytes();
    ASN1EncodableVector irregular = new ASN1EncodableVector();
    for (String id : ids) {
      if (GlobalIds.isWellFormed(id)) {
        GlobalIds.pack(id, packed);
      } else {
        irregular.add(text(id));
      }
    }
    return sequence(new DEROctetString(packed.toArray()), new DERSequence(irregular));
  }

  private static ASN1Encodable seal(Seal seal) {
    return sequence(
        text(seal.content().toString()),
        each(
            seal.revisions(),
            revision ->
                sequence(
                    text(revision.project()),
                    new ASN1Integer(revision.projectId()),
                    new ASN1Integer(revision.number()),
                    new ASN1Integer(revision.id()),
                    text(revision.verdict()))));
  }

  private static ASN1Encodable history(SealedHistory history) {
    return sequence(
        each(
            history.accepted().entrySet(),
            entry ->
                sequence(
                    digest(entry.getKey()), new ASN1Integer(entry.getValue().getEpochSecond()))),
        each(
            history.superseded().entrySet(),
            entry -> sequence(digest(entry.getKey()), globalIds(entry.getValue()))),
        globalIds(history.unsigned()),
        each(
            history.changed().entrySet(),
            entry -> sequence(text(entry.getKey()), text(entry.getValue()))));
  }

  private static <T> ASN1Encodable each(Collection<T> items, Function<T, ASN1Encodable> write) {
    ASN1EncodableVector all = new ASN1EncodableVector();
    items.forEach(item -> all.add(write.apply(item)));
    return new DERSequence(all);
  }

  private static ASN1Encodable sequence(ASN1Encodable... items) {
    return new DERSequence(items);
  }

  private static ASN1Encodable text(String text) {
    return new DERUTF8String(text);
  }

  private static ASN1Encodable digest(Digest digest) {
    return new DEROctetString(digest.bytes());
  }
}
