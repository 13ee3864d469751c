package org.ifcseal.plugin.rules;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.ids.Ids;
import org.ifcseal.internal.io.AtomicFile;
import org.ifcseal.internal.io.FileErrors;

/**
 * The IDS files that roles name. Each is kept for good under its SHA-256, so that a revision's
 * rules stay whole.
 */
public final class IdsFolder {
  private final Path folder;

  public IdsFolder(Path pluginFolder) {
    folder = pluginFolder.resolve("ids");
  }

  /** Keeps an IDS, given with the bytes that it was read from. */
  public void add(Ids ids, byte[] bytes) throws IOException {
    Files.createDirectories(folder);
    AtomicFile.write(file(ids.digest().toString()), bytes);
  }

  private Path file(String digest) {
    return folder.resolve(digest + ".ids");
  }

  public boolean has(String digest) {
    return Files.exists(file(digest));
  }

  public byte[] bytes(String digest) throws IfcSealException {
    byte[] bytes = FileErrors.readSmall(file(digest));
    if (!Digest.hash(bytes).toString().equals(digest)) {
      throw new IfcSealException(file(digest) + " was altered. Add a changed IDS as a new one.");
    }
    return bytes;
  }

  /** The IDS of each role that has one. */
  public Map<String, Ids> of(Rules rules) throws IfcSealException {
    Map<String, Ids> all = new LinkedHashMap<>();
    for (Role role : rules.roles()) {
      Role.Requirement requirement = role.ids();
      if (requirement != null) {
        all.put(role.name(), read(requirement.sha256(), role.name()));
      }
    }
    return all;
  }

  private Ids read(String digest, String role) throws IfcSealException {
    try {
      return Ids.parse(bytes(digest), file(digest).toString());
    } catch (IfcSealException e) {
      throw new IfcSealException("The role " + role + " needs another IDS. " + e.getMessage(), e);
    }
  }
}
