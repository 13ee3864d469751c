package org.ifcseal.plugin.web;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ifcseal.plugin.state.ObjectState;
import org.ifcseal.plugin.state.RevisionState;

/** The filter that a request puts on a revision's objects. */
final class ObjectSearch {
  private ObjectSearch() {}

  static Predicate<ObjectState> of(RevisionState state, Call call) throws HttpFault {
    String text = call.parameter("search").strip().toLowerCase(Locale.ROOT);
    String role = call.parameter("role");
    String storey = call.parameter("storey");
    String type = call.parameter("class");
    return shown(state, call.parameter("show"))
        .and(each -> role.isEmpty() || each.roles().contains(role))
        .and(each -> storey.isEmpty() || each.storey().equals(storey))
        .and(each -> type.isEmpty() || each.type().equals(type))
        .and(
            each ->
                text.isEmpty()
                    || Stream.of(each.name(), each.globalId(), each.type())
                        .anyMatch(field -> field.toLowerCase(Locale.ROOT).contains(text)));
  }

  /** What passes a request's filter: alarms first, then what the revision changed. */
  static List<ObjectState> in(RevisionState state, Call call) throws HttpFault {
    return state.objects().stream()
        .filter(of(state, call))
        .sorted(
            Comparator.comparingInt(
                each ->
                    each.status().isAlarming()
                        ? 0
                        : each.change() != ObjectState.Change.NONE ? 1 : 2))
        .toList();
  }

  private static Predicate<ObjectState> shown(RevisionState state, String show) throws HttpFault {
    return switch (show) {
      case "" -> each -> true;
      case "changed" ->
          each -> each.change() != ObjectState.Change.NONE || each.status().isAlarming();
      case "unsigned" -> each -> each.exists() && !each.status().isSigned();
      case "signed" -> each -> each.status().isSigned();
      case "alarming" -> each -> each.status().isAlarming();
      case "failing" ->
          each -> !Objects.requireNonNullElse(state.idsFailures(each), List.of()).isEmpty();
      case "unowned" -> each -> each.roles().isEmpty();
      case "unowned-unsigned" -> shown(state, "unowned").and(shown(state, "unsigned"));
      default ->
          throw new HttpFault(
              HttpFault.BAD_REQUEST,
              "The parameter show must be changed, unsigned, signed, alarming, failing, unowned or"
                  + " unowned-unsigned.");
    };
  }
}
