package dev.winnow.hazelcast.internal.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** What submitters share with nodes so that those run their code. It cannot be printed. */
public final class Secret {
  public static final String VARIABLE = "WINNOW_SECRET";
  public static final String FILE_VARIABLE = "WINNOW_SECRET_FILE";

  /** Signs nothing and accepts no signature. */
  public static final Secret NONE = new Secret(new byte[0]);

  private static final String ALGORITHM = "HmacSHA256";
  private static final int LEAST_SAFE_BYTES = 16;

  private final byte[] key;

  private Secret(byte[] key) {
    this.key = key;
  }

  /** White space around the text does not count, so a file may end with a line break. */
  public static Secret of(String text) {
    return new Secret(text.strip().getBytes(UTF_8));
  }

  /** Throws an IllegalArgumentException if the file cannot be read or is empty. */
  public static Secret read(Path file) {
    String cause;
    try {
      Secret secret = of(Files.readString(file));
      if (secret.isPresent()) {
        return secret;
      }
      cause = "is empty";
    } catch (IOException e) {
      cause = "cannot be read as text";
    }
    throw new IllegalArgumentException(
        "the secret file %s %s. Make one with: openssl rand -hex 32 > FILE".formatted(file, cause));
  }

  /** Returns the secret that the environment gives or names, or {@link #NONE}. */
  public static Secret fromEnvironment() {
    Secret given = of(System.getenv().getOrDefault(VARIABLE, ""));
    String file = System.getenv().getOrDefault(FILE_VARIABLE, "");
    return given.isPresent() || file.isEmpty() ? given : read(Path.of(file));
  }

  public boolean isPresent() {
    return key.length > 0;
  }

  /** Tells whether someone who has seen a signature could find the secret by trying. */
  public boolean isShort() {
    return isPresent() && key.length < LEAST_SAFE_BYTES;
  }

  byte[] sign(byte[] message) {
    if (!isPresent()) {
      return new byte[0];
    }
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(key, ALGORITHM));
      return mac.doFinal(message);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java has no " + ALGORITHM, e);
    }
  }

  boolean accepts(byte[] message, byte[] signature) {
    return isPresent() && MessageDigest.isEqual(sign(message), signature);
  }

  @Override
  public String toString() {
    return isPresent() ? "(a secret)" : "(no secret)";
  }
}
