package org.ifcseal.plugin.rules;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bimserver.models.store.Project;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.io.FileErrors;
import org.ifcseal.internal.text.JsonText;
import org.jspecify.annotations.Nullable;

/**
 * The server's default rules, and those of single projects. They are files in the server's home and
 * not plugin settings, which BIMserver lets any user change. They are read for every use, so edits
 * need no restart. A missing or damaged file is an error; nothing has a default.
 */
public final class RuleFiles {
  /** Stands for the server where a project's id is asked for. */
  public static final long SERVER = 0;

  private final Path folder;

  /**
   * The rules that hold for a project.
   *
   * @param source the id of the project that sets them, or {@link #SERVER}
   */
  public record InForce(Rules rules, long source) {}

  public RuleFiles(Path folder) {
    this.folder = folder;
  }

  /** Makes the plugin's folder, unless it exists. A folder that lost its policy stays damaged. */
  public void createIfAbsent() throws IOException {
    if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    // A temporary folder is its owner's alone, and the move shows it complete or not at all.
    Path draft = Files.createTempDirectory(folder.toAbsolutePath().getParent(), ".ifcseal");
    Files.createDirectory(draft.resolve("trust"));
    Files.createDirectory(draft.resolve("projects"));
    new RuleFiles(draft).write(SERVER, Rules.INITIAL);
    Validation.create(draft);
    new EnrolmentFile(draft).write(new Enrolments(List.of()));
    Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
  }

  /**
   * The rules of a project, or else of its nearest ancestor that has some, or else the server's.
   */
  public InForce of(@Nullable Project project) throws IfcSealException {
    return read(project, false);
  }

  /**
   * The same, even with a faulty selector, so that the page can mend it. Decide nothing by them.
   */
  public InForce toShow(@Nullable Project project) throws IfcSealException {
    return read(project, true);
  }

  private InForce read(@Nullable Project project, boolean toMend) throws IfcSealException {
    Set<String> names =
        projectFiles().stream().map(file -> file.getFileName().toString()).collect(toSet());
    long source = SERVER;
    for (Project each = project; each != null && source == SERVER; each = each.getParent()) {
      source = names.contains(each.getOid() + ".json") ? each.getOid() : SERVER;
    }
    return new InForce(Rules.read(StrictJson.read(file(source)), toMend), source);
  }

  /** Whether the server or any project requires signatures. */
  public boolean anyRequireSignatures() throws IfcSealException {
    for (Path file : projectFiles()) {
      if (Rules.read(StrictJson.read(file)).requireSignatures()) {
        return true;
      }
    }
    return of(null).rules().requireSignatures();
  }

  private List<Path> projectFiles() throws IfcSealException {
    Path projects = folder.resolve("projects");
    try (Stream<Path> files = Files.list(projects)) {
      return files.filter(file -> file.getFileName().toString().matches("\\d+\\.json")).toList();
    } catch (IOException e) {
      throw FileErrors.reading(projects, e);
    }
  }

  public void write(long project, Rules rules) throws IfcSealException {
    AtomicFile.write(file(project), (JsonText.print(rules.toJson()) + "\n").getBytes(US_ASCII));
  }

  /** Lets a project inherit its rules again. */
  public void inherit(Project project) throws IOException {
    Files.deleteIfExists(file(project.getOid()));
  }

  private Path file(long project) {
    return folder.resolve(project == SERVER ? "policy.json" : "projects/" + project + ".json");
  }
}
