package io.tacfit.io.write;

import io.tacfit.core.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** A file that is written whole or not at all: to a neighbour first, which then takes its name. */
public final class OutputFile {
  /** Writes a file's content. */
  @FunctionalInterface
  public interface Content {
    /** Writes it all, and flushes whatever it wraps around the stream. */
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path given;
  private final Path target;

  /** A device or a pipe cannot be replaced, and has no old content to lose. */
  private final boolean special;

  private OutputFile(Path given, Path target, boolean special) {
    this.given = given;
    this.target = target;
    this.special = special;
  }

  /** Checks now that the file can be written later, and leaves it as it is. */
  public static OutputFile at(Path path) {
    try {
      if (Files.isDirectory(path)) {
        throw new IOException("it is a folder");
      }
      if (Files.exists(path) && !Files.isWritable(path)) {
        throw new AccessDeniedException(path.toString());
      }
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        return new OutputFile(path, path, true);
      }
      Path absolute = path.toAbsolutePath();
      Path target =
          Files.exists(path)
              ? path.toRealPath()
              : absolute.resolveSibling(".").toRealPath().resolve(absolute.getFileName());
      OutputFile file = new OutputFile(path, target, false);
      Files.delete(Files.createFile(file.neighbour()));
      return file;
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /** Returns whether writing this would replace that file, under any name. */
  public boolean replaces(Path other) {
    try {
      return !special && Files.isSameFile(target, other);
    } catch (IOException e) {
      return false; // One of them does not exist.
    }
  }

  /** Returns whether both would be written to one file. */
  public boolean collidesWith(OutputFile other) {
    return replaces(other.target);
  }

  /** Writes the file, or throws {@link InputException} and leaves what was there. */
  public void write(Content content) {
    try {
      if (special) {
        writeTo(target, StandardOpenOption.WRITE, content);
      } else {
        replace(content);
      }
    } catch (IOException e) {
      throw failure(given, e);
    }
  }

  private void replace(Content content) throws IOException {
    Path neighbour = neighbour();
    // So that Ctrl-C leaves nothing behind.
    neighbour.toFile().deleteOnExit();
    try {
      writeTo(neighbour, StandardOpenOption.CREATE_NEW, content);
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(neighbour, Files.getPosixFilePermissions(target));
      }
      Files.move(neighbour, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(neighbour);
    }
  }

  private static void writeTo(Path path, StandardOpenOption option, Content content)
      throws IOException {
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(path, option), 1 << 16)) {
      content.writeTo(out);
    }
  }

  private Path neighbour() {
    return target.resolveSibling(
        ".tacfit-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
  }

  private static InputException failure(Path path, IOException e) {
    String reason = e.getMessage();
    if (e instanceof NoSuchFileException) {
      reason = "its folder does not exist or takes no files";
    } else if (e instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (e instanceof FileSystemException refusal && refusal.getReason() != null) {
      reason = refusal.getReason();
    }
    return new InputException("cannot write " + path + ": " + reason, e);
  }
}
