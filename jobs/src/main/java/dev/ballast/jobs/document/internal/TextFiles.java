package dev.ballast.jobs.document.internal;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Ints;
import dev.ballast.refusal.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** Reads text in the encodings that editors and spreadsheets save. */
public final class TextFiles {
    public static final Charset WESTERN = Charset.forName("windows-1252");

    private static final int MEGABYTE = 1 << 20;

    private TextFiles() {}

    /** The path that a user has named. Java can hold only names that its locale can spell. */
    public static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            String encoding = System.getProperty("native.encoding");
            throw new InputException(
                    name,
                    CharMatcher.ascii().matchesAllOf(name) || "UTF-8".equals(encoding)
                            ? "this cannot be a file's name: " + e.getReason()
                            : "the locale's encoding, " + encoding
                                    + ", cannot spell this name; use a UTF-8 locale, as with LC_ALL=C.UTF-8");
        }
    }

    public static byte[] bytes(Path file, int mostMegabytes) {
        try (InputStream in = Files.newInputStream(file)) {
            return limited(in, file.toString(), mostMegabytes);
        } catch (NoSuchFileException e) {
            throw new InputException(file.toString(), "there is no such file");
        } catch (IOException e) {
            throw new InputException(
                    file.toString(),
                    "it cannot be read: " + (Files.isDirectory(file) ? "it is a folder" : e.toString()));
        }
    }

    static byte[] standardInput(int mostMegabytes) {
        try {
            return limited(System.in, "standard input", mostMegabytes);
        } catch (IOException e) {
            throw new InputException("standard input", "it cannot be read: " + e);
        }
    }

    private static byte[] limited(InputStream in, String name, int mostMegabytes) throws IOException {
        byte[] bytes = in.readNBytes(mostMegabytes * MEGABYTE + 1);
        if (bytes.length > mostMegabytes * MEGABYTE) {
            throw new InputException(name, "the file is larger than the limit of " + mostMegabytes + " MB");
        }
        return bytes;
    }

    /** The form of Unicode that the bytes are in. Without one, the code page can only be guessed. */
    public static Optional<Charset> unicodeOf(byte[] bytes) {
        Charset charset = charset(bytes);
        try {
            charset.newDecoder().decode(ByteBuffer.wrap(bytes));
            return Optional.of(charset);
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    /** The text, with no byte-order mark, plain spaces, and \n for every line end. */
    public static String decode(byte[] bytes, Charset charset, String where) {
        String text = CharMatcher.anyOf("\u001A\0").trimTrailingFrom(new String(bytes, charset));
        if (text.indexOf('\0') >= 0) {
            throw new InputException(where, "this is not a text file, or it is damaged");
        }
        return text.replace("\uFEFF", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace('\u00A0', ' ');
    }

    private static Charset charset(byte[] bytes) {
        if (bytes.length < 4) {
            return StandardCharsets.UTF_8;
        }
        int mark = Ints.fromByteArray(bytes);
        if (mark == 0xFFFE0000 || mark == 0xFEFF) {
            return Charset.forName("UTF-32");
        } else if (mark >>> 16 == 0xFFFE || (bytes[0] != 0 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return mark >>> 16 == 0xFEFF || bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
