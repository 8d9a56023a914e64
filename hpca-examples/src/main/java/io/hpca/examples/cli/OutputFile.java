package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** A file that is checked before the work starts, and then written whole or not at all. */
final class OutputFile {
  private final Path named;
  private final Path target;

  /** Checks that {@code file}, which {@code option} named, can be written. */
  OutputFile(String option, Path file) {
    this.named = file;
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw refusal(option, file, "it is a folder or a device: name a file");
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw refusal(option, file, "its folder does not exist: create it, or name another");
    }
    try {
      // Writing through a link keeps the link.
      this.target =
          Files.exists(file) ? file.toRealPath() : folder.toRealPath().resolve(file.getFileName());
    } catch (IOException e) {
      throw cannotWrite(e);
    }
    if (!Files.isWritable(Files.exists(target) ? target : folder)) {
      throw refusal(option, file, "it is read-only: name another");
    }
  }

  static InvalidInputException refusal(String option, Path file, String reason) {
    return new InvalidInputException(option + " is " + file + ", but " + reason + ".");
  }

  /** Whether writing this file would replace an input, or a data file in an input folder. */
  boolean replaces(Path input) {
    return Files.exists(target) && (joins(input) || isSameFile(input));
  }

  /** Whether a later run would take this file for one of an input folder's series. */
  boolean joins(Path input) {
    Path folder = target.getParent();
    try {
      return Files.isDirectory(input)
          && input.toRealPath().equals(folder)
          && !target.toString().endsWith(".html");
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  private boolean isSameFile(Path input) {
    try {
      return Files.exists(input) && Files.isSameFile(target, input);
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  boolean replaces(OutputFile other) {
    return target.equals(other.target);
  }

  void write(String text) {
    Path draft = target.resolveSibling(".hpca-" + UUID.randomUUID() + ".tmp");
    try {
      try {
        Files.writeString(draft, text, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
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

  private InvalidInputException cannotWrite(IOException cause) {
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
