package org.ifcseal.internal.text;

import java.util.Collection;
import java.util.Locale;
import java.util.TreeSet;

/** Suggests the name that a user probably meant. */
public final class Suggestions {
  private static final int MAX_CHARS = 100;

  private Suggestions() {}

  /** A sentence with a space before it, or nothing if no candidate is near. */
  public static String suggest(String typed, Collection<String> candidates) {
    String wanted = typed.toLowerCase(Locale.ROOT);
    String best = null;
    int least = Math.max(2, wanted.length() / 3) + 1;
    for (String candidate : new TreeSet<>(candidates)) {
      if (candidate.length() <= MAX_CHARS
          && wanted.length() <= MAX_CHARS
          && !candidate.equals(typed)) {
        String other = candidate.toLowerCase(Locale.ROOT);
        int distance = Math.min(distance(wanted, other), other.contains(wanted) ? 2 : MAX_CHARS);
        if (distance < least
            || (distance == least && best != null && candidate.length() < best.length())) {
          best = candidate;
          least = distance;
        }
      }
    }
    return best == null ? "" : " Did you mean \"" + best + "\"?";
  }

  /** How many letters must be added, removed, replaced or swapped with a neighbour. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
