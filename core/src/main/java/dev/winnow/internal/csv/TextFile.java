package dev.winnow.internal.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A user's file as characters, with \n for every kind of line end. It reads once from front to
 * back, so a pipe will do, and every failure is an {@link InputException}.
 *
 * <p>UTF-16 and UTF-32 are told from their first bytes. Anything else is UTF-8, in which a byte
 * that does not fit is taken from Windows-1252. Western text has such letters one or two at a time;
 * a longer run means some other code page, which is refused because the file does not say which.
 */
public final class TextFile extends Reader {
  private static final int BUFFER = 1 << 16;
  private static final int LONGEST_WESTERN_RUN = 2;
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final char UNDEFINED = '\uFFFD';
  private static final char DOS_END_OF_FILE = 0x1A;

  private final Path path;
  private final InputStream in;
  private final long mostBytes;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private final CharsetDecoder decoder;
  private final boolean mayGuess;
  private long bytesRead;
  private boolean ended;
  private long line = 1;
  private boolean afterReturn;
  private int nonAsciiRun;
  private boolean guessInRun;
  private long firstGuessLine;

  private TextFile(Path path, InputStream in, long mostBytes, @Nullable Charset given) {
    this.path = path;
    this.in = in;
    this.mostBytes = mostBytes;
    refill();
    String start = new String(bytes.array(), 0, Math.min(bytes.limit(), 512), ISO_8859_1);
    Charset charset = given == null ? detect(start) : given;
    decoder = charset.newDecoder();
    mayGuess = given == null && charset.equals(UTF_8);
  }

  /** Opens a file of at most so many bytes, in the given encoding or else the one it shows. */
  public static TextFile open(Path path, long mostBytes, @Nullable Charset encoding) {
    try {
      if (Files.isDirectory(path)) {
        throw new InputException(path, 0, "this is a folder. Name a file in it.");
      }
      if (Files.size(path) > mostBytes) {
        throw tooLarge(path, mostBytes);
      }
      return over(path, Files.newInputStream(path), mostBytes, encoding);
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  /** Opens a table, which may also be a workbook's sheet. */
  static TextFile ofTable(Path path, long mostBytes, Hints hints) {
    if (!Workbooks.isWorkbook(path)) {
      if (hints.sheet() != null && Files.exists(path)) {
        throw new InputException(
            path, 0, "this is not a workbook, so it has no sheets. Name none.");
      }
      return open(path, mostBytes, hints.encoding());
    }
    try {
      return over(path, Workbooks.open(path, hints.sheet()), mostBytes, UTF_8);
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  private static TextFile over(Path path, InputStream in, long mostBytes, @Nullable Charset given)
      throws IOException {
    try {
      return new TextFile(path, in, mostBytes, given);
    } catch (InputException e) {
      in.close();
      throw e;
    }
  }

  /** Returns all the text that has not been read. */
  public String rest() {
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[BUFFER];
    for (int count = read(buffer, 0, BUFFER); count >= 0; count = read(buffer, 0, BUFFER)) {
      text.append(buffer, 0, count);
    }
    return text.toString();
  }

  /** Returns what was assumed about the text so far, in sentences. */
  public List<String> notes() {
    return firstGuessLine == 0
        ? List.of()
        : List.of(
            "Line %s of %s is not UTF-8, so its letters were read as Western (Windows-1252)."
                .formatted(firstGuessLine, path));
  }

  @Override
  public int read(char[] target, int offset, int length) {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decode();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  private Charset detect(String start) {
    if (start.startsWith("\u00FF\u00FE\0\0")) {
      return Charset.forName("UTF-32LE");
    } else if (start.startsWith("\0\0\u00FE\u00FF")) {
      return Charset.forName("UTF-32BE");
    } else if (start.startsWith("\u00FF\u00FE") || isMostlyZero(start, 1)) {
      return UTF_16LE;
    } else if (start.startsWith("\u00FE\u00FF") || isMostlyZero(start, 0)) {
      return UTF_16BE;
    }
    boolean packed =
        Stream.of("PK\3\4", "\u00D0\u00CF\21", "\37\u008B").anyMatch(start::startsWith);
    if (packed || start.chars().filter(c -> c > 0 && c < '\b').count() > 2) {
      throw new InputException(
          path, 0, "this is not text. Unpack it, or save it from the spreadsheet as CSV.");
    }
    return UTF_8;
  }

  private static boolean isMostlyZero(String start, int parity) {
    int balance = 0;
    for (int i = 0; i < start.length(); i++) {
      if (start.charAt(i) == 0) {
        balance += i % 2 == parity ? 1 : -1;
      }
    }
    return balance > start.length() / 4;
  }

  private void decode() {
    chars.clear();
    CoderResult result = decoder.decode(bytes, chars, ended);
    int decoded = chars.position();
    chars.clear();
    for (int i = 0; i < decoded; i++) {
      accept(chars.get(i));
    }
    if (result.isError() && chars.hasRemaining()) {
      guess();
    } else if (result.isUnderflow() && !ended) {
      refill();
    }
    chars.flip();
  }

  private void accept(char c) {
    if (c < 0x80) {
      nonAsciiRun = 0;
      guessInRun = false;
    } else if (c != BYTE_ORDER_MARK && ++nonAsciiRun > LONGEST_WESTERN_RUN && guessInRun) {
      throw undecodable();
    }
    boolean secondHalf = afterReturn && c == '\n';
    afterReturn = c == '\r';
    if (c == '\r' || (c == '\n' && !secondHalf)) {
      chars.put('\n');
      line++;
    } else if (!secondHalf && c != BYTE_ORDER_MARK && c != DOS_END_OF_FILE) {
      chars.put(c);
    }
  }

  private void guess() {
    char c = new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")).charAt(0);
    if (!mayGuess || c == UNDEFINED) {
      throw undecodable();
    }
    firstGuessLine = firstGuessLine == 0 ? line : firstGuessLine;
    guessInRun = true;
    accept(c);
  }

  private void refill() {
    bytes.compact();
    try {
      int wanted = bytes.remaining();
      int count = in.readNBytes(bytes.array(), bytes.position(), wanted);
      ended = count < wanted;
      bytesRead += count;
      bytes.position(bytes.position() + count).flip();
    } catch (IOException e) {
      throw unreadable(path, e);
    }
    if (bytesRead > mostBytes) {
      throw tooLarge(path, mostBytes);
    }
  }

  private InputException undecodable() {
    return new InputException(
        path,
        line,
        InputException.Doubt.ENCODING,
        "the text is not in the encoding %s%s. Save the file as UTF-8."
            .formatted(decoder.charset(), mayGuess ? ", and its code page cannot be told" : ""));
  }

  private static InputException tooLarge(Path path, long mostBytes) {
    String limit = mostBytes >= 1 << 30 ? (mostBytes >> 30) + " GB" : (mostBytes >> 20) + " MB";
    return new InputException(
        path,
        0,
        "the file is over the limit of " + limit + ". Check the path, or use a smaller one.");
  }

  private static InputException unreadable(Path path, IOException e) {
    if (e instanceof NoSuchFileException) {
      return new InputException(path, 0, "there is no such file. Check the path.");
    }
    String cause =
        e instanceof AccessDeniedException
            ? "permission denied"
            : Objects.requireNonNullElse(e.getMessage(), e.toString());
    return new InputException(path, 0, "the file cannot be read (" + cause + "). Check the path.");
  }
}
