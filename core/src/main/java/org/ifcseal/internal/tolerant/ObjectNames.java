package org.ifcseal.internal.tolerant;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.step.Tape;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/** Writes a reference to an object: its id, or for an opening or a port that of its host. */
final class ObjectNames {
  private final LinkGraph links;
  private final Encoding encoding;
  private final Bytes out;
  private final @Nullable UnaryOperator<String> ids;
  private final IntConsumer placements;

  /**
   * @param ids gives the id to write for an object's own; null to write that
   * @param placements writes a reference to a placement
   */
  ObjectNames(
      LinkGraph links,
      Encoding encoding,
      @Nullable UnaryOperator<String> ids,
      IntConsumer placements) {
    this.links = links;
    this.encoding = encoding;
    this.ids = ids;
    this.placements = placements;
    out = encoding.out;
  }

  void write(int object) {
    encoding.namesObject = true;
    List<Integer> hosts = links.hosts(object);
    if (hosts.isEmpty()
        || (links.hasNamesake(object)
            && !links.model.isA(
                links.model.target(object, "ObjectPlacement"), "IfcObjectPlacement"))) {
      name(object);
      return;
    }
    out.add('H');
    encoding.text(links.rule(object).keyword);
    if (links.rule(object).isPort) {
      label(object, "Name");
      label(object, "FlowDirection");
    }
    if (links.hasNamesake(object)) {
      out.add('+');
      label(object, "ObjectPlacement");
    } else {
      out.add('$');
    }
    int opened = encoding.open();
    for (int host : hosts) {
      encoding.item();
      name(host);
    }
    encoding.closeSet(opened);
  }

  private void name(int object) {
    EntityRule rule = links.rule(object);
    byte[] tape = links.records.tape(object);
    int at = links.attributeAt(object, 0);
    out.add('G');
    if (ids == null && at >= 0 && tape[at] == Tape.TEXT) {
      encoding.text(tape, at + Tape.HEAD, Tape.length(tape, at));
    } else {
      String id = links.model.globalId(object);
      encoding.text((ids == null ? id : ids.apply(id)).getBytes(UTF_8));
    }
    if (rule.isDefiningGroup) {
      out.add('g');
      encoding.text(rule.keyword);
      if (links.model.value(object, "PredefinedType").equals(new Value.Enumeration("NOTDEFINED"))) {
        out.add('$');
      } else {
        label(object, "PredefinedType");
      }
    }
    if (links.sharesItsId(object)) {
      out.add('+');
      encoding.text(rule.keyword);
      label(object, "Name");
      label(object, "ObjectPlacement");
    }
  }

  /** Writes an attribute that helps to tell an object from others. */
  private void label(int object, String attribute) {
    byte[] tape = links.records.tape(object);
    int at = links.attributeAt(object, attribute);
    int target = links.target(tape, at);
    if (at >= 0
        && (tape[at] == Tape.ENUMERATION || (tape[at] == Tape.TEXT && Tape.length(tape, at) > 0))) {
      out.add(tape[at] == Tape.TEXT ? 'T' : 'E');
      encoding.text(tape, at + Tape.HEAD, Tape.length(tape, at));
    } else if (links.model.isA(target, "IfcObjectPlacement")) {
      placements.accept(target);
    } else {
      out.add('$');
    }
  }
}
