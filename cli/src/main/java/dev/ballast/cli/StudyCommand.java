package dev.ballast.cli;

import static dev.ballast.refusal.RefusalException.require;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.cli.report.Json;
import dev.ballast.cli.report.Provenance;
import dev.ballast.cli.report.Report;
import dev.ballast.cli.report.StudyFindings;
import dev.ballast.cli.report.StudyReport;
import dev.ballast.jobs.document.internal.InputException;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.internal.Job;
import dev.ballast.jobs.internal.Method;
import dev.ballast.jobs.trade.internal.Catalogue;
import dev.ballast.jobs.trade.internal.TradeEntry;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.pricing.Comparison;
import dev.ballast.pricing.Estimator;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Study;
import dev.ballast.pricing.Trade;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.refusal.RefusalException;
import dev.ballast.study.LevelTable;
import dev.ballast.study.StrongErrors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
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

    private boolean isCutShort;

    @Override
    public Integer call() {
        require(repeats >= 1, "--repeats is %s; it must be at least 1", repeats);
        require(budget >= 0, "--budget is %s; it must be a number of path steps, 0 or more", budget);
        require(truth == null || Double.isFinite(truth), "--true-value is %s; it must be a finite number", truth);
        String name = sampler;
        if (name == null) {
            return super.call();
        }
        Method method = jobOptions.methodWithoutJob();
        Consumer<Report> output = outputOptions.open(command, name, List.of());
        Limits limits = limits(method);
        Controller controller = Controller.create().runner(limits.rationing(runner(method)));
        Controller limited = method.find("max_work")
                .map(most -> controller.maxWork(most.number()))
                .orElse(controller);
        return report(
                limits,
                List.of(Study.of(limited, load(name), method.seed())),
                method.find("tolerance").map(Value::number).orElse(Pricer.DEFAULT_TOLERANCE),
                findings -> new StudyReport(
                        name,
                        method.seed(),
                        budget,
                        Json.object().put("release", Release.number()).put("sampler", name),
                        findings),
                output);
    }

    private LevelSampler load(String name) {
        try {
            return Class.forName(name, true, Catalogue.loader(jobOptions.plugins()))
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
    int run(Job job, Pricer pricer, Consumer<Report> output) {
        TradeEntry entry = jobOptions.entries(job).get(0);
        Trade trade = entry.tradeOrThrow();
        Limits limits = limits(job.method());
        Pricer limited = pricer.runner(limits.rationing(runner(job.method()))).cancelWhen(limits::isOver);
        List<Study> studies = (schemes.isEmpty()
                        ? Stream.of(limited)
                        : schemes.stream().map(limited::scheme))
                .map(each -> InputException.locating(entry.where(), () -> Study.of(each, trade.product())))
                .toList();
        if (job.method()
                .find("estimator")
                .filter(name -> name.choice(Estimator.class) == Estimator.UNBIASED)
                .isPresent()) {
            estimators.add("unbiased");
        }
        // Times are compared, so none of them should be taken on a kernel that is still to change.
        NormalStream.expect(job.method().simd(), Double.POSITIVE_INFINITY);
        ObjectNode subject =
                new Provenance(Release.number(), job, jobOptions.notes()).json(jobOptions.termsOf(job, entry));
        return report(
                limits,
                studies,
                trade.tolerance().orElse(pricer.tolerance()),
                findings -> new StudyReport(trade.id(), job.method().seed(), budget, subject, findings),
                output);
    }

    private int report(
            Limits limits,
            List<Study> studies,
            double own,
            Function<List<StudyFindings>, Report> report,
            Consumer<Report> output) {
        List<Double> sorted = (tolerances.isEmpty() ? List.of(4 * own, 2 * own, own) : tolerances)
                .stream()
                        .map(Controller::checkTolerance)
                        .sorted(Comparator.reverseOrder())
                        .toList();
        List<Estimator> others = estimators.stream()
                .map(name -> Value.of("--estimators", "", name).choice(Estimator.class))
                .filter(each -> each != Estimator.MLMC && each != Estimator.SINGLE)
                .distinct()
                .toList();
        require(
                !others.contains(Estimator.AUTO) && !others.contains(Estimator.EXACT),
                "--estimators must simulate: mlqmc or unbiased");
        List<StudyFindings> findings = new ArrayList<>();
        for (Study study : studies) {
            Supplier<StudyFindings> task = () -> limits.complete(() -> findings(study, sorted, others));
            findings.addAll(
                    findings.isEmpty()
                            ? List.of(task.get())
                            : finished(task).stream().toList());
        }
        output.accept(report.apply(findings));
        if (isCutShort) {
            command.commandLine()
                    .getErr()
                    .println("ballast: the study was stopped; what it had not finished is left out");
        }
        return !isCutShort && findings.stream().allMatch(StudyFindings::hasConverged) ? Main.DONE : Main.PARTLY_DONE;
    }

    private <T> Optional<T> finished(Supplier<T> part) {
        Optional<T> result = isCutShort ? Optional.empty() : Cancellation.unlessStopped(part);
        isCutShort = result.isEmpty();
        return result;
    }

    private StudyFindings findings(Study study, List<Double> sorted, List<Estimator> others) {
        LevelTable table = samples == null ? study.levels(levels) : study.levels(levels, samples);
        StrongErrors strong = finished(study::strongErrors).orElseGet(() -> new StrongErrors(List.of(), List.of()));
        List<Comparison> comparisons = sorted.stream()
                .flatMap(tolerance -> finished(() -> study.compare(tolerance, repeats, budget)).stream())
                .toList();
        Map<Estimator, List<Comparison.Runs>> more = new LinkedHashMap<>();
        List<String> refusals = new ArrayList<>();
        for (Estimator estimator : others) {
            try {
                finished(() -> sorted.stream()
                                .map(tolerance -> study.run(estimator, tolerance, repeats))
                                .toList())
                        .ifPresent(runs -> more.put(estimator, runs));
            } catch (IllegalArgumentException refused) {
                refusals.add(Value.nameOf(estimator) + " is left out: " + refused.getMessage() + ".");
            }
        }
        if (isCutShort) {
            refusals.add("The study was stopped; what it had not finished is left out.");
        }
        return new StudyFindings(
                study,
                table,
                strong,
                comparisons,
                more,
                refusals,
                truth == null ? study.exact() : OptionalDouble.of(truth));
    }
}
