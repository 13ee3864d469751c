package org.ifcseal.internal.tolerant;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.ifcseal.internal.bytes.Ints;
import org.ifcseal.internal.bytes.Sha256;
import org.ifcseal.internal.digest.DigestInput;
import org.ifcseal.internal.digest.Georeferencing;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.model.Relations;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/**
 * What puts a model's objects on the earth: its conversion to a map, and the site that each is on.
 */
final class Whereabouts {
  private static final List<Relations.Path> PARENTS =
      List.of(
          new Relations.Path(
              "IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure"),
          new Relations.Path("IfcRelAggregates", "RelatedObjects", "RelatingObject"),
          new Relations.Path("IfcRelNests", "RelatedObjects", "RelatingObject"),
          new Relations.Path(
              "IfcRelFillsElement", "RelatedBuildingElement", "RelatingOpeningElement"));

  final byte[] map;

  /** The positions of all sites. */
  final byte[] anySite;

  private final Sha256 hash = new Sha256();
  private final Map<Integer, byte[]> positions = new HashMap<>();

  /** The objects in file order. The arrays below count in it. */
  private final int[] objects;

  private final byte[] @Nullable [] locations;
  private final Ints parents = new Ints();
  private final Ints children = new Ints();

  /**
   * @param hasher one that writes every id as empty
   */
  Whereabouts(LinkGraph links, ObjectHasher hasher) {
    Model model = links.model;
    objects = links.objects;
    map = hasher.map(Georeferencing.of(model));
    Set<byte[]> located = new TreeSet<>(DigestInput.ORDER);
    for (int site : model.all("IfcSite")) {
      byte[] position = hasher.position(site);
      positions.put(site, position);
      if (!(model.value(site, "RefLatitude") instanceof Value.Absent
          && model.value(site, "RefLongitude") instanceof Value.Absent)) {
        located.add(position);
      }
    }
    anySite = new DigestInput('E').sorted(located).hash(hash);
    locations = new byte[objects.length][];
    for (Relations.Path path : PARENTS) {
      for (int link : model.all(path.entity())) {
        int parent = model.target(link, path.to());
        for (int child : model.targets(link, path.from())) {
          relate(parent, child);
        }
      }
    }
    for (int object : objects) {
      for (int host : links.hosts(object)) {
        relate(host, object);
      }
    }
    locate();
  }

  private int place(int record) {
    return Arrays.binarySearch(objects, record);
  }

  private void relate(int parent, int child) {
    if (place(parent) >= 0 && place(child) >= 0) {
      parents.add(place(parent));
      children.add(place(child));
    }
  }

  /** Passes locations down from the roots. What is in a cycle, or below one, is never reached. */
  private void locate() {
    int[] waiting = new int[objects.length];
    int[] firstEdge = new int[objects.length];
    int[] nextEdge = new int[parents.size()];
    for (int edge = 0; edge < nextEdge.length; edge++) {
      waiting[children.get(edge)]++;
      nextEdge[edge] = firstEdge[parents.get(edge)];
      firstEdge[parents.get(edge)] = edge + 1;
    }
    Ints ready = new Ints();
    for (int i = 0; i < objects.length; i++) {
      if (waiting[i] == 0) {
        ready.add(i);
      }
    }
    byte[] @Nullable [] inherited = new byte[objects.length][];
    Map<Integer, Set<byte[]>> several = new HashMap<>();
    while (ready.size() > 0) {
      int parent = ready.pop();
      byte[] location =
          location(parent, inherited[parent], several.isEmpty() ? null : several.remove(parent));
      locations[parent] = location;
      for (int edge = firstEdge[parent]; edge != 0; edge = nextEdge[edge - 1]) {
        int child = children.get(edge - 1);
        if (inherited[child] == null) {
          inherited[child] = location;
        } else if (location != null && !Arrays.equals(location, inherited[child])) {
          Collections.addAll(
              several.computeIfAbsent(child, any -> new TreeSet<>(DigestInput.ORDER)),
              inherited[child],
              location);
        }
        if (--waiting[child] == 0) {
          ready.add(child);
        }
      }
    }
  }

  private byte @Nullable [] location(
      int object, byte @Nullable [] first, @Nullable Set<byte[]> several) {
    byte[] position = positions.get(objects[object]);
    if (position != null) {
      return new DigestInput('L')
          .digest(position)
          .sorted(several != null ? several : first == null ? List.of() : List.of(first))
          .hash(hash);
    }
    return several == null ? first : new DigestInput('W').sorted(several).hash(hash);
  }

  /** The digest of an object's site, or of all sites if it is on none. */
  byte[] of(int object) {
    byte[] location = locations[place(object)];
    return location == null ? anySite : location;
  }
}
