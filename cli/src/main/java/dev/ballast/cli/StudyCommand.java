package dev.ballast.cli;

import static dev.ballast.refusal.RefusalException.require;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ballast.cli.input.Arguments;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.cli.report.Folders;
import dev.ballast.cli.report.Json;
import dev.ballast.cli.report.Provenance;
import dev.ballast.cli.report.Report;
import dev.ballast.cli.report.StudyFindings;
import dev.ballast.cli.report.StudyReport;
import dev.ballast.cli.report.SweepReport;
import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.pricing.Comparison;
import dev.ballast.pricing.Estimator;
import dev.ballast.pricing.Exposure;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Study;
import dev.ballast.pricing.Trade;
import dev.ballast.refusal.InputException;
import dev.ballast.refusal.RefusalException;
import dev.ballast.study.LevelTable;
import dev.ballast.study.StrongErrors;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Studies how one trade's price converges. */
@Command(
        name = "study",
        description = "Measures one trade's convergence, and compares MLMC with a single level.",
        footer = "%nExample: ballast study samples/jobs/call.yaml --tolerances 1e-3,5e-4,2e-4 --report study.html")
final class StudyCommand extends JobCommand {
    @Option(
            names = "--tolerances",
            paramLabel = "A,B,C",
            split = ",",
            description = "Default: 4, 2 and 1 times the trade's.")
    private List<Double> tolerances = new ArrayList<>();

    @Option(names = "--schemes", paramLabel = "A,B", split = ",", description = "Study each of these schemes.")
    private List<String> schemes = new ArrayList<>();

    @Option(
            names = "--estimators",
            paramLabel = "A,B",
            split = ",",
            description = "Compare these too: mlqmc, unbiased.")
    private List<String> estimators = new ArrayList<>();

    @Option(
            names = "--sampler",
            paramLabel = "CLASS",
            description = "Study a LevelSampler of your own, from --plugins, in place of a job.")
    private @Nullable String sampler;

    @Option(
            names = "--exposure",
            paramLabel = "TIME",
            description =
                    "Study the epe of all the trades at this time. The single level is then plain nested simulation.")
    private @Nullable String exposure;

    @Option(names = "--repeats", paramLabel = "N", description = "The seeds run at each tolerance. Default: 1.")
    private int repeats = 1;

    @Option(
            names = "--true-value",
            paramLabel = "PRICE",
            description = "For realised errors, if there is no exact price.")
    private @Nullable Double truth;

    @Option(names = "--levels", paramLabel = "N", description = "The levels of the table. Default: 8.")
    private int levels = 8;

    @Option(names = "--level-samples", paramLabel = "N", description = "The samples on each. Default: up to 200,000.")
    private @Nullable Long samples;

    @Option(
            names = "--budget",
            paramLabel = "STEPS",
            description =
                    "The most path steps for the single level at one tolerance; beyond, it is predicted. Default: 5e10.")
    private double budget = 5e10;

    @Option(
            names = "--strong-samples",
            paramLabel = "N",
            description = "The paths on each grid of the strong errors; 0 skips them.")
    private @Nullable Long strongSamples;

    @Option(names = "--lifted", description = "Measure the strong error of (X, Y) on the sphere, and not of X.")
    private boolean isLifted;

    @Option(
            names = "--sweep",
            paramLabel = "NAME=VALUES",
            description = "Repeat the study over a parameter, dimension or kappa/nu^2; repeatable, for a grid.")
    private List<String> sweeps = new ArrayList<>();

    @Option(names = "--figures", paramLabel = "DIR", description = "Also write each figure as an SVG file.")
    private @Nullable Path figures;

    @Option(
            names = "--tables",
            paramLabel = "DIR",
            description = "Also write each table as a CSV file and a LaTeX file.")
    private @Nullable Path tables;

    private boolean isGiles;
    private boolean isCutShort;

    @Override
    public Integer call() {
        require(repeats >= 1, "--repeats is %s; it must be at least 1", repeats);
        require(budget >= 0, "--budget is %s; it must be a number of path steps, 0 or more", budget);
        require(truth == null || Double.isFinite(truth), "--true-value is %s; it must be a finite number", truth);
        require(
                strongSamples == null || strongSamples == 0 || strongSamples >= 2,
                "--strong-samples is %s; it must be 2 or more, or 0 to skip the strong errors",
                strongSamples);
        StudyOptions.check(command);
        String name = sampler;
        if (name == null) {
            return super.call();
        }

        Arguments method = jobOptions.methodWithoutJob();
        isGiles = method.isGiles();
        Consumer<Report> output = withFolders(outputOptions.open(command, name, List.of()), List.of());
        CommandLimits limits = limits(method);
        return report(
                limits,
                studiesOf(load(name), method, limits),
                method.amount("tolerance").orElse(Pricer.DEFAULT_TOLERANCE),
                findings -> new StudyReport(
                        name,
                        method.seed(),
                        budget,
                        Json.object()
                                .put("release", Release.number())
                                .put("sampler", name)
                                .put("controller", method.controller()),
                        findings),
                output);
    }

    private Consumer<Report> withFolders(Consumer<Report> output, List<Path> inputs) {
        List<Path> keep =
                Stream.concat(inputs.stream(), outputOptions.files().stream()).toList();
        Consumer<Report> all = figures == null ? output : output.andThen(Folders.figures(figures, keep));
        return tables == null ? all : all.andThen(Folders.tables(tables, keep));
    }

    private List<Study> studiesOf(LevelSampler subject, Arguments method, CommandLimits limits) {
        Controller free = Controller.create().runner(limits.rationing(runner(method)));
        Controller controller = method.maxLevel().map(free::maxLevel).orElse(free);
        OptionalDouble most = method.amount("max_work");
        return Study.ofEachOutput(
                most.isPresent() ? controller.maxWork(most.getAsDouble()) : controller,
                subject,
                method.seed(),
                isGiles);
    }

    private int runExposure(String time, JobDetails job, Pricer pricer, Consumer<Report> output) {

        Arguments method = job.method();
        require(!method.has("relative_tolerance"), "a study takes absolute tolerances only");
        double years = job.yearsAhead("--exposure", time);
        List<Trade> trades = job.everyTrade();
        CommandLimits limits = limits(method);
        CommandLimits.warmUp(method.simd());
        LevelSampler epe =
                limits.complete(() -> Exposure.sampler(limits.forStudy(pricer, runner(method)), trades, years));
        double tolerance = method.text("total_tolerance")
                .map(amount -> Arguments.money("--total-tolerance", amount))
                .orElseGet(() -> trades.stream()
                        .mapToDouble(trade ->
                                Math.abs(trade.notional()) * trade.tolerance().orElse(pricer.tolerance()))
                        .sum());
        ObjectNode subject = new Provenance(Release.number(), job, job.job().notes())
                .json()
                .put("exposure", years)
                .put("controller", method.controller());
        return report(
                limits,
                studiesOf(epe, method, limits).subList(0, 1),
                tolerance,
                findings -> new StudyReport("epe at " + time, method.seed(), budget, subject, findings),
                output);
    }

    private LevelSampler load(String name) {
        try {
            return Class.forName(name, true, JobDetails.loader(jobOptions.plugins()))
                    .asSubclass(LevelSampler.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | ClassCastException | LinkageError e) {
            throw new RefusalException(
                    "--sampler is '" + name
                            + "'; it must name a public LevelSampler with a constructor that takes nothing, in a jar of --plugins ("
                            + e + ")",
                    e);
        }
    }

    @Override
    int run(JobDetails job, Pricer pricer, Consumer<Report> plain) {
        isGiles = job.method().isGiles();
        Consumer<Report> output = withFolders(plain, job.files());
        if (exposure != null) {
            return runExposure(exposure, job, pricer, output);
        }
        TradeEntry entry = job.job().entries().get(0);
        Trade trade = entry.tradeOrThrow();
        CommandLimits limits = limits(job.method());
        Pricer limited = limits.forStudy(pricer, runner(job.method()));
        Map<String, Pricer> pricers = new LinkedHashMap<>();
        if (schemes.isEmpty()) {
            pricers.put(job.method().scheme(), limited);
        }
        schemes.forEach(name -> pricers.put(name, limited.scheme(name)));
        if (job.method().text("estimator").filter("unbiased"::equalsIgnoreCase).isPresent()) {
            estimators.add("unbiased");
        }
        CommandLimits.warmUp(job.method().simd());
        ObjectNode subject = new Provenance(Release.number(), job, job.job().notes())
                .json(job.termsOf(entry))
                .put("controller", job.method().controller())
                .put("lifted", isLifted);
        double own = trade.tolerance().orElse(pricer.tolerance());
        if (!sweeps.isEmpty()) {
            List<Double> sorted = sortedTolerances(own);
            List<Estimator> others = otherEstimators();
            List<SweepReport.Point> points = job.sweep(sweeps).stream()
                    .map(at -> point(
                            at,
                            pricers,
                            each -> limits.complete(
                                    () -> findings(Study.of(each, trade.product()), sorted, others, true))))
                    .toList();
            output.accept(new SweepReport(trade.id(), job.method().seed(), budget, subject, points));
            return status(points.stream()
                    .allMatch(point -> point.faults().isEmpty()
                            && point.lines().stream()
                                    .allMatch(line -> line.findings().hasConverged())));
        }
        List<Study> studies = pricers.values().stream()
                .map(each -> InputException.locating(entry.where(), () -> Study.of(each, trade.product())))
                .toList();
        return report(
                limits,
                studies,
                own,
                findings -> new StudyReport(trade.id(), job.method().seed(), budget, subject, findings),
                output);
    }

    private int report(
            CommandLimits limits,
            List<Study> studies,
            double own,
            Function<List<StudyFindings>, Report> report,
            Consumer<Report> output) {
        List<Double> sorted = sortedTolerances(own);
        List<Estimator> others = otherEstimators();
        List<StudyFindings> findings = new ArrayList<>();
        for (Study study : studies) {
            Supplier<StudyFindings> task =
                    () -> limits.complete(() -> findings(study, sorted, others, sampler == null || findings.isEmpty()));
            findings.addAll(
                    findings.isEmpty()
                            ? List.of(task.get())
                            : finished(task).stream().toList());
        }
        output.accept(report.apply(findings));
        return status(findings.stream().allMatch(StudyFindings::hasConverged));
    }

    /** A scheme that fails at a point fails alone. */
    private SweepReport.Point point(
            JobDetails.Scenario at, Map<String, Pricer> pricers, Function<Pricer, StudyFindings> study) {
        List<SweepReport.Line> lines = new ArrayList<>();
        List<String> faults = new ArrayList<>(at.model().isPresent() ? List.of() : List.of(at.fault()));
        at.model()
                .ifPresent(model -> pricers.forEach((name, pricer) -> {
                    try {
                        finished(() -> study.apply(pricer.model(model)))
                                .ifPresentOrElse(
                                        findings -> lines.add(new SweepReport.Line(name, findings)),
                                        () -> faults.add("the study was stopped first"));
                    } catch (IllegalArgumentException refused) {
                        faults.add(String.valueOf(refused.getMessage()));
                    }
                }));
        return new SweepReport.Point(
                at.values(), lines, faults.stream().distinct().toList());
    }

    private List<Double> sortedTolerances(double own) {
        return (tolerances.isEmpty() ? List.of(4 * own, 2 * own, own) : tolerances)
                .stream()
                        .map(Controller::checkTolerance)
                        .sorted(Comparator.reverseOrder())
                        .toList();
    }

    private List<Estimator> otherEstimators() {
        List<Estimator> others = estimators.stream()
                .map(name -> Arguments.estimator("--estimators", name))
                .filter(each -> each != Estimator.MLMC && each != Estimator.SINGLE)
                .distinct()
                .toList();
        require(
                !others.contains(Estimator.AUTO) && !others.contains(Estimator.EXACT),
                "--estimators must simulate: mlqmc or unbiased");
        return others;
    }

    private int status(boolean isWhole) {
        if (isCutShort) {
            command.commandLine()
                    .getErr()
                    .println("ballast: the study was stopped; what it had not finished is left out");
        }
        return !isCutShort && isWhole ? Main.DONE : Main.PARTLY_DONE;
    }

    private <T> Optional<T> finished(Supplier<T> part) {
        Optional<T> result = isCutShort ? Optional.empty() : CommandLimits.unlessStopped(part);
        isCutShort |= result.isEmpty();
        return result;
    }

    /** {@code --true-value} is of a sampler's first output alone. */
    private StudyFindings findings(Study study, List<Double> sorted, List<Estimator> others, boolean takesTruth) {
        LevelTable table = samples == null ? study.levels(levels) : study.levels(levels, samples);
        OptionalLong paths = strongSamples == null ? OptionalLong.empty() : OptionalLong.of(strongSamples);
        StrongErrors none = new StrongErrors(List.of(), List.of());
        StrongErrors strong = paths.orElse(1) == 0
                ? none
                : finished(() -> study.strongErrors(paths, isLifted)).orElse(none);
        List<Comparison> comparisons = sorted.stream()
                .flatMap(tolerance -> finished(() -> study.compare(tolerance, repeats, budget)).stream())
                .toList();
        Map<Estimator, List<Comparison.Runs>> more = new LinkedHashMap<>();
        List<String> remarks = new ArrayList<>();
        if (isGiles) {
            remarks.add("MLMC is Giles' algorithm as published, with no search and no audit.");
        }
        for (Estimator estimator : others) {
            try {
                finished(() -> sorted.stream()
                                .map(tolerance -> study.run(estimator, tolerance, repeats))
                                .toList())
                        .ifPresent(runs -> more.put(estimator, runs));
            } catch (RefusalException refused) {
                remarks.add(Arguments.nameOf(estimator) + " is left out: " + refused.getMessage() + ".");
            }
        }
        if (isCutShort) {
            remarks.add("The study was stopped; what it had not finished is left out.");
        }
        return new StudyFindings(
                study,
                table,
                strong,
                comparisons,
                more,
                remarks,
                truth == null || !takesTruth ? study.exact() : OptionalDouble.of(truth));
    }
}
