import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/**
 * Bundles the page's 3D view and its signing into a folder. Their libraries are on npm alone, so
 * where npm is missing or fails, the build goes on without them. Under CI=true that is an error.
 */
final class BundleLibraries {
  private static final Path INSTALLED = Path.of("node_modules/.package-lock.json");

  private BundleLibraries() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    boolean current =
        Files.exists(INSTALLED)
            && Files.getLastModifiedTime(INSTALLED)
                    .compareTo(Files.getLastModifiedTime(Path.of("package-lock.json")))
                >= 0;
    if ((current || npm("ci", "--no-audit", "--no-fund", "--ignore-scripts", "--fetch-retries=0"))
        && npm("run", "--silent", "bundle", "--", "--outdir=" + args[0])) {
      Files.copy(
          Path.of("node_modules/web-ifc/web-ifc.wasm"),
          Path.of(args[0], "web-ifc.wasm"),
          StandardCopyOption.REPLACE_EXISTING);
      Files.writeString(
          Path.of(args[0], "licences.txt"),
          "three.js\n\n"
              + Files.readString(Path.of("node_modules/three/LICENSE"))
              + "\nweb-ifc\n\n"
              + Files.readString(Path.of("node_modules/web-ifc/LICENSE.md"))
              + "\nForge\n\n"
              + Files.readString(Path.of("node_modules/node-forge/LICENSE"))
              + "\nfflate\n\n"
              + Files.readString(Path.of("node_modules/fflate/LICENSE")));
      return;
    }
    System.err.println(
        "npm is missing or failed, so the page is built without its 3D view, and cannot sign.");
    System.exit("true".equals(System.getenv("CI")) ? 1 : 0);
  }

  private static boolean npm(String... arguments) throws InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(System.getProperty("os.name").startsWith("Windows") ? "npm.cmd" : "npm");
    command.addAll(List.of(arguments));
    try {
      return new ProcessBuilder(command).inheritIO().start().waitFor() == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
