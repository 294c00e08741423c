package dev.ballast.jobs.document.internal;

import dev.ballast.refusal.InputException;
import java.io.IOException;
import java.io.StringReader;
import org.yaml.snakeyaml.reader.StreamReader;

/** Text for the YAML parser, whose time grows with the square of how far it looks ahead: to the end of a word or a comment. */
final class YamlText extends StringReader {
    private static final int MOST_AHEAD = 250_000;

    private final String file;
    private final StreamReader stream = new StreamReader(this);
    private long served;

    private YamlText(String text, String file) {
        super(text);
        this.file = file;
    }

    static StreamReader of(String text, String file) {
        return new YamlText(text, file).stream;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        if (served - stream.getIndex() > MOST_AHEAD) {
            throw new InputException(
                    file + ":" + (stream.getLine() + 1),
                    "a word or a comment is longer than the limit of " + MOST_AHEAD + " characters");
        }
        int count = super.read(buffer, offset, length);
        for (int i = offset; i < offset + count; i++) {
            served += Character.isLowSurrogate(buffer[i]) ? 0 : 1;
        }
        return count;
    }
}
