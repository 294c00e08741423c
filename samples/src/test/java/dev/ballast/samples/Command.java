package dev.ballast.samples;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.ballast.cli.Main;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the command in this process. This module's plugins are on the tests' class path, and one replaces the built-in autocallable. So
 * only a run that names a plugin gets them, and every other has the classes that a user would have.
 */
final class Command {
    private static final Path PLUGINS = Path.of("target/classes").toAbsolutePath();
    private static final ClassLoader WITHOUT_PLUGINS = new URLClassLoader(
            classPathWithoutPlugins().stream().map(Command::url).toArray(URL[]::new),
            ClassLoader.getPlatformClassLoader());

    private Command() {}

    static List<String> classPathWithoutPlugins() {
        return Splitter.on(File.pathSeparator)
                .splitToStream(System.getProperty("java.class.path"))
                .filter(entry -> !Path.of(entry).toAbsolutePath().equals(PLUGINS))
                .toList();
    }

    private static URL url(String entry) {
        try {
            return Path.of(entry).toUri().toURL();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The output of a run, which must succeed. */
    static String succeeds(List<String> arguments) {
        return succeeds(arguments.stream().anyMatch(word -> word.contains("plugin")), arguments);
    }

    static String succeeds(boolean hasPlugins, List<String> arguments) {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        ClassLoader loader = hasPlugins ? Main.class.getClassLoader() : WITHOUT_PLUGINS;
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        // The calendars are found through the thread's loader.
        Thread.currentThread().setContextClassLoader(loader);
        try {
            Object status = Class.forName(Main.class.getName(), true, loader)
                    .getMethod("run", PrintWriter.class, PrintWriter.class, String[].class)
                    .invoke(null, out, out, arguments.toArray(String[]::new));
            assertThat(status).as("%s%n%s", arguments, text).isEqualTo(0);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(arguments + " cannot be run", e);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
        return text.toString();
    }
}
