package dev.ballast.cli;

import dev.ballast.cli.input.Arguments;
import dev.ballast.cli.report.Table;
import dev.ballast.mlmc.BatchRunner;
import dev.ballast.refusal.InputException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.slf4j.LoggerFactory;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. Exit status: 0, all done; 1, some trade failed or did not converge; 2, unusable input or usage. */
@Command(
        name = "ballast",
        mixinStandardHelpOptions = true,
        versionProvider = Release.class,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        abbreviateSynopsis = true,
        description = "Prices products on polynomial diffusions to a tolerance, by multilevel Monte Carlo.",
        footer = "%nExample: ballast price samples/jobs/call.yaml",
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:all done",
            "1:some trade failed or did not converge; the others are reported",
            "2:unusable input or usage"
        })
public final class Main {
    static final int DONE = 0;
    static final int PARTLY_DONE = 1;
    static final int UNUSABLE = 2;

    private static final List<Class<?>> COMMANDS = List.of(
            PriceCommand.class,
            PlanCommand.class,
            StudyCommand.class,
            ModelCommand.class,
            PathsCommand.class,
            MomentsCommand.class,
            DistributionCommand.class,
            ExposureCommand.class,
            EstimateCommand.class,
            CalibrateCommand.class,
            ProductsCommand.class,
            SchemaCommand.class,
            ServeCommand.class,
            AutoComplete.GenerateCompletion.class);

    final Interruption interruption = new Interruption();
    final Optional<BatchRunner> runner;

    private Main(Optional<BatchRunner> runner) {
        this.runner = runner;
    }

    public static void main(String[] arguments) {
        System.exit(runAsProcess(Optional.empty(), arguments));
    }

    /** Runs a command on the standard streams, heeding signals, with its batches on this runner or else on threads. */
    public static int runAsProcess(Optional<BatchRunner> runner, String... arguments) {
        Main main = new Main(runner);
        main.interruption.install();
        int status = PARTLY_DONE;
        try {
            status = main.execute(writer(FileDescriptor.out), writer(FileDescriptor.err), arguments);
            return status;
        } finally {
            main.interruption.finish(status);
        }
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
    }

    /** Runs a command, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return run(Optional.empty(), out, err, arguments);
    }

    /** Runs a command, with its batches on the runner if there is one. */
    public static int run(Optional<BatchRunner> runner, PrintWriter out, PrintWriter err, String... arguments) {
        return new Main(runner).execute(out, err, arguments);
    }

    private int execute(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = new CommandLine(this);
        commandsFor(arguments).forEach(line::addSubcommand);
        HelpLayout.applyTo(line);
        line.setOut(out)
                .setErr(err)
                .registerConverter(Path.class, Main::path)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler((e, given) -> misuse(e))
                .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err));
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError e) {
            err.println("ballast: the job does not fit in memory; allow more, as in BALLAST_OPTS=-Xmx4g");
            return UNUSABLE;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Reading every command's options would slow each start, so a command that is named comes alone. */
    private static List<Class<?>> commandsFor(String... arguments) {
        for (Class<?> command : COMMANDS) {
            if (arguments.length > 0
                    && command != AutoComplete.GenerateCompletion.class
                    && arguments[0].equals(command.getAnnotation(Command.class).name())) {
                return List.of(command);
            }
        }
        return COMMANDS;
    }

    private static Path path(String name) {
        try {
            return Arguments.path(name);
        } catch (InputException e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
        }
    }

    private static int misuse(CommandLine.ParameterException e) {
        CommandLine line = e.getCommandLine();
        line.getErr().println("ballast: " + (e.getCause() instanceof InputException cause ? cause : e).getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(e, line.getErr());
        if (line.getParent() == null) {
            line.usage(line.getErr());
        } else {
            line.getErr().println("See '" + line.getCommandSpec().qualifiedName() + " --help'.");
        }
        return UNUSABLE;
    }

    private static int failure(Exception e, PrintWriter err) {
        if (e instanceof IllegalArgumentException || e instanceof CancellationException) {
            String.valueOf(e.getMessage()).lines().forEach(line -> err.println("ballast: " + Table.printable(line)));
            return e instanceof CancellationException ? PARTLY_DONE : UNUSABLE;
        }
        LoggerFactory.getLogger(Main.class).info("The fault's origin", e);
        err.println("ballast: internal fault: " + e + ". BALLAST_OPTS=-Dballast.log=info shows where.");
        return PARTLY_DONE;
    }
}
