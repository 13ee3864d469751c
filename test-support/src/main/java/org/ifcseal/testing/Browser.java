package org.ifcseal.testing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Headless Chromium, kept off the network. */
public final class Browser {
  private Browser() {}

  /** Opens a page, saves a screenshot of it, and returns its DOM as the browser built it. */
  public static String render(Path page, Path screenshot) throws IOException {
    Path folder = requireNonNull(page.toAbsolutePath().getParent());
    List<Object> command =
        new ArrayList<>(
            List.of(
                Needs.program("chromium"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--window-size=1200,1300",
                "--user-data-dir=" + Files.createTempDirectory(folder, "profile"),
                "--screenshot=" + screenshot,
                "--dump-dom"));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox"); // it refuses to start as root otherwise
    }
    command.add(page.toUri());
    return Run.in(folder, command.toArray()).ok().out();
  }
}
