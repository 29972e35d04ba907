package io.tacfit.io.write;

import io.tacfit.core.InputException;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A file that is written whole or not at all: to a neighbour first, which then takes its name. */
public final class OutputFile {
  /** Writes a file's content. */
  @FunctionalInterface
  public interface Content {
    /** Writes it all, and flushes whatever it wraps around the stream. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** The neighbours now being written, which Ctrl-C is not to leave behind. */
  private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

  static {
    try {
      Runtime.getRuntime()
          .addShutdownHook(new Thread(OutputFile::deleteUnfinished, "tacfit-cleanup"));
    } catch (IllegalStateException alreadyEnding) {
      // Whoever saves from a shutdown hook is not interrupted by another.
    }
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
      if (ownStream(path) != null) {
        return new OutputFile(path, path, true);
      }
      if (Files.exists(path) && !Files.isWritable(path)) {
        throw new AccessDeniedException(path.toString());
      }
      if (Files.exists(path) && (!Files.isRegularFile(path) || isDescriptor(path))) {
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

  /**
   * A redirected stream is a regular file under another name, but what it holds is not ours to
   * replace.
   */
  private static @Nullable FileDescriptor ownStream(Path path) {
    return isSame(path, Path.of("/dev/stdout"))
        ? FileDescriptor.out
        : isSame(path, Path.of("/dev/stderr")) ? FileDescriptor.err : null;
  }

  private static boolean isDescriptor(Path path) {
    Path folder = path.toAbsolutePath().getParent();
    return folder != null && isSame(folder, Path.of("/dev/fd"));
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.exists(other) && Files.isSameFile(one, other);
    } catch (IOException e) {
      return false; // One of them does not exist.
    }
  }

  private static void deleteUnfinished() {
    for (Path path : UNFINISHED) {
      try {
        Files.deleteIfExists(path);
      } catch (IOException e) {
        // The process is ending, and the others may still be deleted.
      }
    }
  }

  /** Returns whether writing this would replace that file, under any name. */
  public boolean replaces(Path other) {
    return !special && (target.equals(other) || isSame(target, other));
  }

  /** Returns whether both would be written to one file. */
  public boolean collidesWith(OutputFile other) {
    return replaces(other.target);
  }

  /** Writes the file, or throws {@link InputException} and leaves what was there. */
  public void write(Content content) {
    try {
      FileDescriptor own = special ? ownStream(target) : null;
      if (own != null) {
        // Opening it again would give a second position in the file, and the two would overwrite
        // each other.
        OutputStream out = new BufferedOutputStream(new FileOutputStream(own), 1 << 16);
        content.writeTo(out);
        out.flush();
      } else if (special) {
        writeTo(target, StandardOpenOption.APPEND, content);
      } else {
        replace(content);
      }
    } catch (IOException e) {
      throw failure(given, e);
    }
  }

  private void replace(Content content) throws IOException {
    Path neighbour = neighbour();
    UNFINISHED.add(neighbour);
    try {
      writeTo(neighbour, StandardOpenOption.CREATE_NEW, content);
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(neighbour, Files.getPosixFilePermissions(target));
      }
      try {
        Files.move(
            neighbour, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
      } catch (AtomicMoveNotSupportedException e) {
        Files.move(neighbour, target, StandardCopyOption.REPLACE_EXISTING);
      }
    } finally {
      UNFINISHED.remove(neighbour);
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
