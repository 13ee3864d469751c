package org.ifcseal.internal.report;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ifcseal.internal.verify.SignatureResult;

/** Who vouches for whom, laid out as a tree with the last word at the top. */
final class VouchTree {
  /**
   * One line of the tree.
   *
   * @param repeated whether what it vouches for stands higher up already
   */
  record Row(int depth, SignatureResult signature, boolean repeated) {
    String describe() {
      return (depth == 0 ? "" : "vouches for ")
          + signature.label()
          + ": "
          + signature.status()
          + (repeated ? ", as above" : "");
    }
  }

  private VouchTree() {}

  static List<Row> of(List<SignatureResult> signatures) {
    Set<Integer> vouchedFor =
        signatures.stream().flatMap(each -> each.vouchesFor().stream()).collect(toSet());
    Deque<Row> pending = new ArrayDeque<>();
    for (SignatureResult signature : signatures) {
      if (!signature.vouchesFor().isEmpty() && !vouchedFor.contains(signature.number())) {
        pending.push(new Row(0, signature, false));
      }
    }
    List<Row> rows = new ArrayList<>();
    Set<Integer> shown = new HashSet<>();
    while (!pending.isEmpty()) {
      Row row = pending.pop();
      List<Integer> targets = row.signature().vouchesFor();
      boolean repeated = !shown.add(row.signature().number()) && !targets.isEmpty();
      rows.add(new Row(row.depth(), row.signature(), repeated));
      for (int i = targets.size() - 1; i >= 0 && !repeated; i--) {
        pending.push(new Row(row.depth() + 1, signatures.get(targets.get(i) - 1), false));
      }
    }
    return rows;
  }
}
