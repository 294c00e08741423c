package dev.ballast.cli.report;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.stream.Collectors.joining;

import dev.ballast.study.SamplePath;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The results of {@code paths}.
 *
 * @param others a path from another start for each path, on the same noise; or none
 * @param startsWithBall whether the first two coordinates stay in the unit circle
 */
public record PathsReport(
        List<SamplePath> paths, List<SamplePath> others, List<String> variables, boolean startsWithBall) {
    private static final int MOST_DRAWN = 100;

    public String csv() {
        int dimension = paths.get(0).dimension();
        StringBuilder csv = new StringBuilder(variables.stream()
                .map(name -> "," + name)
                .collect(joining("", "path,t", others.isEmpty() ? "\n" : ",distance\n")));
        for (int i = 0; i < paths.size(); i++) {
            SamplePath path = paths.get(i);
            for (int point = 0; point <= path.steps(); point++) {
                csv.append(i + 1).append(',').append(Json.digits(path.time(point)));
                for (int k = 0; k < dimension; k++) {
                    csv.append(',').append(Json.digits(path.state(point, k)));
                }
                csv.append(others.isEmpty() ? "" : "," + Json.digits(path.liftedDistance(others.get(i), point)))
                        .append('\n');
            }
        }
        return csv.toString();
    }

    public String svg(String title) {
        require(
                paths.size() <= MOST_DRAWN,
                "--count is %s; a picture holds at most %s paths",
                paths.size(),
                MOST_DRAWN);
        SamplePath first = paths.get(0);
        PathPicture picture = new PathPicture(title, first.steps(), first.time(first.steps()));
        if (!others.isEmpty()) {
            return picture.againstTime(IntStream.range(0, paths.size())
                    .<IntToDoubleFunction>mapToObj(i -> point -> paths.get(i).liftedDistance(others.get(i), point))
                    .toList());
        }
        return startsWithBall
                ? picture.inCircle(coordinate(0), coordinate(1))
                : picture.againstTime(IntStream.range(0, first.dimension())
                        .boxed()
                        .flatMap(k -> coordinate(k).stream())
                        .toList());
    }

    private List<IntToDoubleFunction> coordinate(int k) {
        return paths.stream()
                .<IntToDoubleFunction>map(path -> point -> path.state(point, k))
                .toList();
    }
}
