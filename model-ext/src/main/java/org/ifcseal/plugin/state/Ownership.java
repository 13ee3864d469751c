package org.ifcseal.plugin.state;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.select.Selection;
import org.ifcseal.plugin.rules.Role;
import org.ifcseal.plugin.rules.Rules;

/** Which roles own each object of one model. */
public final class Ownership {
  private final Map<String, Set<String>> byRole = new LinkedHashMap<>();

  /** Reads a stored model, which is slow. */
  @FunctionalInterface
  public interface StoredModel {
    Model read() throws IOException;
  }

  private Ownership() {}

  public static Ownership in(Selection model, Rules rules) {
    Ownership ownership = new Ownership();
    rules.roles().forEach(role -> ownership.byRole.put(role.name(), model.idsIn(role.selector())));
    return ownership;
  }

  /**
   * Ownership in a stored revision, by today's rules. Its model is read only if a selector is new.
   */
  public static Ownership in(RevisionState state, StoredModel model, Rules rules)
      throws IOException {
    if (!state.objects().isEmpty()
        && !rules.roles().stream()
            .allMatch(
                role ->
                    role.selector().text().equals(state.selectors().get(role.name()))
                        && role.selector().bringsContents()
                            == state.withContents().contains(role.name()))) {
      return in(new Selection(model.read()), rules);
    }
    Ownership ownership = new Ownership();
    for (Role role : rules.roles()) {
      ownership.byRole.put(
          role.name(),
          state.objects().stream()
              .filter(each -> each.exists() && each.roles().contains(role.name()))
              .map(ObjectState::globalId)
              .collect(toSet()));
    }
    return ownership;
  }

  public Set<String> objectsOf(String role) {
    return byRole.getOrDefault(role, Set.of());
  }

  public List<String> ownersOf(String id) {
    return byRole.keySet().stream().filter(role -> objectsOf(role).contains(id)).toList();
  }
}
