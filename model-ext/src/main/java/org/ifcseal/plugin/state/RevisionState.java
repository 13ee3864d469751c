package org.ifcseal.plugin.state;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.jspecify.annotations.Nullable;

/**
 * Who stands behind each object of a revision, and what the next check-in must know of the past. It
 * is stored as gzipped JSON under the names of these components, so they never change.
 *
 * @param selectors each role's selector when this was made
 * @param seen for every signature that came with this revision or an earlier one, the first such
 *     revision
 * @param latest for each role, when its newest accepted signature was made, in seconds since 1970
 * @param accepted for each trusted signature, by its identity, when the server first had it; may be
 *     absent in the file
 * @param conformance for each role with an IDS; may be absent too
 * @param withContents the roles whose selectors brought the contents of containers; may be absent
 *     too
 * @param acceptsNewIds whether the rules accepted new GlobalIds for this revision or an earlier one
 * @param undoing null where it was not worked out at check-in
 */
public record RevisionState(
    int format,
    Map<String, String> selectors,
    Map<String, Integer> seen,
    Map<String, Long> latest,
    Map<String, Long> accepted,
    List<Endorsement> endorsements,
    List<ObjectState> objects,
    List<Conformance> conformance,
    List<String> withContents,
    boolean acceptsNewIds,
    @Nullable Undoing undoing) {
  public static final int FORMAT = 1;

  /** What lies before a project's first verified revision. */
  public static final RevisionState EMPTY = of(List.of());

  public RevisionState {
    accepted = Objects.requireNonNullElse(accepted, Map.of());
    conformance = Objects.requireNonNullElse(conformance, List.of());
    withContents = Objects.requireNonNullElse(withContents, List.of());
  }

  /** What a list of revisions shows of one. */
  public record Summary(Counts coverage, List<Endorsement> endorsements) {}

  /** Objects that nobody has signed. */
  public static RevisionState of(List<ObjectState> objects) {
    return new RevisionState(
        FORMAT, Map.of(), Map.of(), Map.of(), Map.of(), List.of(), objects, List.of(), List.of(),
        false, null);
  }

  public Summary summary() {
    return new Summary(Counts.of(objects), endorsements);
  }

  /** The objects that the revision holds, by GlobalId. */
  public Map<String, ObjectState> existing() {
    Map<String, ObjectState> existing = new LinkedHashMap<>();
    objects.stream()
        .filter(ObjectState::exists)
        .forEach(each -> existing.put(each.globalId(), each));
    return existing;
  }

  public List<Endorsement> endorsementsOf(ObjectState object) {
    return object.signedBy().stream().map(endorsements::get).toList();
  }

  /**
   * Why an object fails the IDS of its roles; nothing if it passes, and null if none applies to it.
   */
  public @Nullable List<String> idsFailures(ObjectState object) {
    List<List<String>> found =
        conformance.stream()
            .map(each -> each.objects().get(object.globalId()))
            .filter(Objects::nonNull)
            .toList();
    return found.isEmpty() ? null : found.stream().flatMap(List::stream).distinct().toList();
  }

  /**
   * How many objects a role has signed in format 1 alone, so that an exporter's noise would change
   * them.
   */
  public int signedExactly(String role) {
    return (int)
        objects.stream()
            .filter(each -> each.exists() && each.roles().contains(role))
            .filter(
                each ->
                    endorsementsOf(each).stream()
                            .filter(by -> by.roles().contains(role))
                            .mapToInt(Endorsement::format)
                            .max()
                            .orElse(0)
                        == 1)
            .count();
  }

  /** The signers of an object, in words. */
  public String signers(ObjectState object) {
    return endorsementsOf(object).stream().map(Endorsement::describe).collect(joining(", "));
  }

  /**
   * This state, once a countersignature has signed some objects as they are. An approval is only
   * listed.
   */
  public RevisionState countersigned(Endorsement endorsement, Set<String> signed) {
    List<Endorsement> all = Stream.concat(endorsements.stream(), Stream.of(endorsement)).toList();
    List<ObjectState> next = new ArrayList<>(objects.size());
    for (ObjectState object : objects) {
      if (!object.exists()
          || endorsement.purpose() != null
          || !signed.contains(object.globalId())) {
        next.add(object);
        continue;
      }
      List<Integer> by =
          Stream.concat(object.signedBy().stream(), Stream.of(endorsements.size())).toList();
      boolean now =
          !object.status().isSigned()
              && ObjectState.suffice(by.stream().map(all::get).toList(), object.roles());
      next.add(
          object.with(now ? ObjectState.Standing.SIGNED : object.status(), object.roles(), by));
    }
    return new RevisionState(
        format,
        selectors,
        seen,
        latest,
        accepted,
        all,
        next,
        conformance,
        withContents,
        acceptsNewIds,
        undoing);
  }

  public RevisionState with(Undoing found) {
    return new RevisionState(
        format,
        selectors,
        seen,
        latest,
        accepted,
        endorsements,
        objects,
        conformance,
        withContents,
        acceptsNewIds,
        found);
  }

  public byte[] toBytes() throws IOException {
    return GzippedJson.write(this);
  }

  /** Reads bytes that are known to be the server's own. */
  public static RevisionState read(byte[] bytes) throws IOException {
    RevisionState state = GzippedJson.read(bytes, RevisionState.class);
    if (state.format() != FORMAT) {
      throw new IfcSealException(
          "The revision's state is from a later IfcSeal. Update the plugin.");
    }
    return state;
  }
}
