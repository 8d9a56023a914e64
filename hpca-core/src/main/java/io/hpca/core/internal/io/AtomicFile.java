package io.hpca.core.internal.io;

import io.hpca.core.InvalidInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** A file that is checked before the work starts, and then written whole or not at all. */
public final class AtomicFile {
  private final String role;
  private final Path named;
  private final Path target;

  /** Checks that {@code file} can be written; {@code role} says in a message which file it is. */
  public AtomicFile(String role, Path file) {
    this.role = role;
    this.named = file;
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw refusal("it is a folder or a device: name a file");
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw refusal("its folder does not exist: create it, or name another");
    }
    try {
      // Writing through a link keeps the link.
      this.target =
          Files.exists(file) ? file.toRealPath() : folder.toRealPath().resolve(file.getFileName());
    } catch (IOException e) {
      throw cannotWrite(e);
    }
    if (!Files.isWritable(Files.exists(target) ? target : folder)) {
      throw refusal("it is read-only: name another");
    }
  }

  /** The absolute path, with links resolved. */
  public Path target() {
    return target;
  }

  public void write(String text) {
    Path draft = target.resolveSibling(".hpca-" + UUID.randomUUID() + ".tmp");
    try {
      try {
        Files.write(
            draft,
            text.getBytes(StandardCharsets.UTF_8),
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.SYNC);
        var old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (old != null && Files.exists(target)) {
          Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  public InvalidInputException refusal(String reason) {
    return new InvalidInputException(role + " is " + named + ", but " + reason + ".");
  }

  public InvalidInputException cannotWrite(IOException cause) {
    return new InvalidInputException(
        "Cannot write %s (%s): check the folder's permissions and free space."
            .formatted(named, cause.getMessage()),
        cause);
  }

  @Override
  public String toString() {
    return named.toString();
  }
}
