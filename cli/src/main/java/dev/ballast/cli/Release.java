package dev.ballast.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;

/** The release's number, which the build writes into a resource. */
final class Release implements CommandLine.IVersionProvider {
    static String number() {
        try {
            return Resources.toString(requireNonNull(Release.class.getResource("version.txt")), StandardCharsets.UTF_8)
                    .strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String[] getVersion() {
        return new String[] {"ballast " + number()};
    }
}
