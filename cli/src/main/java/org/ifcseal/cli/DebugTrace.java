package org.ifcseal.cli;

import java.io.PrintWriter;
import java.net.SocketException;
import java.nio.file.FileSystemException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.text.Wording;

/**
 * The stack trace that {@code --debug} prints, made to be sent to others. A library's message may
 * quote what it was given, such as a password or a token, so most messages are left out.
 */
final class DebugTrace {
  /** Their messages are written for users, or hold only names from the code, numbers and paths. */
  private static final List<Class<? extends Throwable>> QUOTED =
      List.of(
          IfcSealException.class,
          FileSystemException.class,
          SocketException.class,
          NullPointerException.class,
          IndexOutOfBoundsException.class,
          ClassCastException.class,
          ClassNotFoundException.class,
          VirtualMachineError.class);

  private DebugTrace() {}

  static void print(Throwable fault, PrintWriter out) {
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Throwable each = fault; each != null && seen.add(each); each = each.getCause()) {
      out.println((seen.size() > 1 ? "Caused by: " : "") + Wording.line(heading(each)));
      for (StackTraceElement frame : each.getStackTrace()) {
        out.println("\tat " + frame);
      }
    }
    out.flush();
  }

  private static String heading(Throwable fault) {
    return QUOTED.stream().anyMatch(kind -> kind.isInstance(fault))
        ? fault.toString()
        : fault.getClass().getName();
  }
}
