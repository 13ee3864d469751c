package org.ifcseal.change.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.bytes.Ints;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.digest.Nodes;
import org.ifcseal.internal.file.Archive;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.model.GlobalIds;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.schema.Type;
import org.ifcseal.internal.step.CanonicalStream;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.step.Header;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;

/**
 * One state of a model, in terms that do not depend on how it was exported. An object is known by
 * its key and any other record by its content. A link is seen as part of the one end that
 * <em>holds</em> it.
 */
public final class Snapshot {
  private static final Type UNKNOWN = new Type("", "");

  public final Header header;
  public final Model model;
  public final Records records;
  public final Nodes nodes;
  private final String name;
  private final NameIndex index;
  private final Map<String, Integer> objects = new LinkedHashMap<>();
  private final Map<Integer, String> keys = new HashMap<>();
  private final Map<Integer, Integer> holders = new HashMap<>();
  private final BitSet standing = new BitSet();
  private final BitSet opaque = new BitSet();

  public Snapshot(String name, Header header, Model model) {
    this.name = name;
    this.header = header;
    this.model = model;
    records = model.records();
    nodes = Nodes.of(model);
    index = new NameIndex(nodes);
    model.objects().forEach(this::addKeys);
    for (int record = 0; record < records.size(); record++) {
      if (nodes.isLink(record) && !nodes.isBookkeeping(record)) {
        classify(record);
      }
    }
    nodes.georeferencing().forEach(standing::set);
    opaque.or(standing);
  }

  public static Snapshot of(Document document) throws IfcSealException {
    return new Snapshot(document.name(), document.header(), Model.require(document));
  }

  public static Snapshot read(Path file, String name) throws IfcSealException {
    return of(ModelFile.read(file, name, Document.Depth.RECORDS));
  }

  /** A model whose header is of no interest. */
  public static Snapshot of(String name, Model model) {
    return new Snapshot(name, new Header(Map.of()), model);
  }

  /** Objects that share a GlobalId are told apart by their content, and then by a count. */
  private void addKeys(String id, List<Integer> sharing) {
    Map<String, Integer> seen = sharing.size() == 1 ? Map.of() : new HashMap<>();
    for (int object : sharing) {
      String key = GlobalIds.isWellFormed(id) ? id : URLEncoder.encode(id, UTF_8);
      if (sharing.size() > 1) {
        key += "~" + Name.tagOf(nodes.prefix(object));
        key += "~" + seen.merge(key, 1, Integer::sum);
      }
      objects.put(key, object);
      keys.put(object, key);
    }
  }

  /**
   * A link that counts as a whole, because something refers to it or some of its objects are
   * missing, cannot be split among its owners.
   */
  private void classify(int link) {
    int holder = -1;
    Ints owners = new Ints();
    boolean heldByOne = false;
    for (int i : nodes.ownerAttributes(link)) {
      int before = owners.size();
      Value value = records.attribute(link, i);
      for (Value member : value.members()) {
        if (records.target(member) != Records.NONE) {
          owners.add(records.target(member));
        }
      }
      if (owners.size() > before
          && (holder < 0 || (value instanceof Value.Reference && !heldByOne))) {
        holder = i;
        heldByOne = value instanceof Value.Reference;
      }
    }
    boolean whole =
        nodes.isNeeded(link)
            || (nodes.isLoose(link) && Arrays.stream(owners.from(0)).allMatch(model::isObject));
    for (int i = 0; i < owners.size(); i++) {
      whole |= nodes.isBookkeeping(owners.get(i)) && !nodes.isNeeded(owners.get(i));
    }
    if (holder >= 0 && !whole) {
      holders.put(link, holder);
    } else if (holder >= 0) {
      standing.set(link, !nodes.isLoose(link) && nodes.hasDigest(link));
      Arrays.stream(owners.from(0)).forEach(opaque::set);
    }
  }

  /** What messages call it. */
  public String name() {
    return name;
  }

  public Model model() {
    return model;
  }

  public Digest digest() {
    return nodes.digests().summary().model();
  }

  /** The objects by their keys. A key is the GlobalId, if that is well formed and unique. */
  public Map<String, Integer> objects() {
    return objects;
  }

  public String key(int object) {
    return requireNonNull(keys.get(object));
  }

  /** A node's class, and its key or the start of its digest. */
  public Name name(int node) {
    int record = nodes.recordOf(node);
    return new Name(
        model.type(record), model.isObject(record) ? key(record) : Name.tagOf(nodes.prefix(node)));
  }

  /** Whether a name is of an object's class. */
  public boolean isObject(Name name) {
    Entity entity = model.schema().entity(name.type());
    return entity != null && entity.isA("IfcObjectDefinition");
  }

  public boolean has(long prefix) {
    return index.has(prefix);
  }

  /** The nodes with a name, which is not an object's. */
  public int[] named(Name name) {
    OptionalLong prefix = name.digestPrefix();
    return prefix.isPresent() ? index.all(prefix.getAsLong()) : new int[0];
  }

  /** The attribute that names the holders of a link; -1 for a record that nothing holds. */
  public int holder(int record) {
    return nodes.isLink(record) ? holders.getOrDefault(record, -1) : -1;
  }

  public List<Nodes.Share> held(int record) {
    List<Nodes.Share> shares = nodes.shares(record);
    if (!shares.isEmpty()) {
      shares.removeIf(share -> holder(share.link()) != share.attribute());
    }
    return shares;
  }

  /** The records that count although nothing needs to lead to them, such as a map conversion. */
  public int[] standing() {
    return standing.stream().toArray();
  }

  /** The records that belong to no object, less the links that they hold. */
  public int[] loose() {
    return nodes.looseRecords().filter(record -> holder(record) < 0).toArray();
  }

  /** Whether a node can only be replaced, since its digest depends on more than it leads to. */
  public boolean isOpaque(int node) {
    return nodes.isInCycle(node) || opaque.get(nodes.recordOf(node));
  }

  /** A node's attributes, with those unset that are no part of its content. */
  public List<Value> values(int node) {
    int record = nodes.recordOf(node);
    int owner = nodes.ownerAttribute(node);
    List<Value> values = records.attributes(record);
    for (int i = 0; i < values.size(); i++) {
      if (i == owner || nodes.isIgnored(record, i)) {
        values.set(i, Value.Absent.UNSET);
      }
    }
    return values;
  }

  public Type type(int record, int attribute) {
    Entity entity = model.entity(record);
    return entity == null || attribute >= entity.attributes().size()
        ? UNKNOWN
        : entity.attributes().get(attribute).type();
  }

  /** The name of the type that an attribute is declared to have; empty if it is unknown. */
  public String declared(int record, int attribute) {
    Entity entity = model.entity(record);
    return entity == null || attribute < 0 || attribute >= entity.attributes().size()
        ? ""
        : entity.attributes().get(attribute).declared();
  }

  public Slot slot(int record, int position) {
    return Slot.of(model.entity(record), position);
  }

  /**
   * Writes the model as plain STEP, with no signatures. The file appears only if it reads back the
   * same.
   */
  public void write(Path file, Instant now) throws IfcSealException {
    if (file.toString().matches("(?is).*\\.(ifc)?xml")) {
      throw new IfcSealException(
          file
              + " is named as ifcXML, but models are written as STEP. End its name in .ifc or"
              + " .ifczip.");
    }
    try (AtomicFile out = AtomicFile.replacing(file)) {
      try (InputStream in = step(records, now);
          OutputStream to = Files.newOutputStream(out.draft())) {
        in.transferTo(to);
      }
      Model written =
          Model.require(ModelFile.read(out.draft(), file.toString(), Document.Depth.RECORDS));
      if (!ModelDigests.of(written).summary().model().equals(digest())) {
        throw new IfcSealException(
            "The model cannot be written as STEP without a change, so "
                + file
                + " is not written.");
      }
      if (Archive.isNamedAsOne(file)) {
        try (AtomicFile zip = AtomicFile.replacing(file)) {
          try (OutputStream to = Files.newOutputStream(zip.draft())) {
            Archive.pack(out.draft(), file, ".ifc", to);
          }
          zip.commit();
        }
      } else {
        out.commit();
      }
    } catch (IOException e) {
      throw FileErrors.writing(file, e);
    }
  }

  /** Some records as STEP, under this model's header. */
  public InputStream step(Records content, Instant now) {
    String schema = header.schema().matches("\\w+") ? header.schema() : model.schema().label();
    return new CanonicalStream(header, schema, content, content::attributes, now);
  }
}
