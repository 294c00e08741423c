package dev.ballast.path.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TimeGridTest {
    private static List<Double> times(TimeGrid grid, int level) {
        return DoubleStream.generate(grid.times(level))
                .limit(grid.steps(level))
                .boxed()
                .toList();
    }

    @Property(tries = 100, seed = "1")
    void levelsAreNestedAndReachEveryDate(@ForAll long seed) {
        Random random = new Random(seed);
        SortedSet<Double> dates = new TreeSet<>(random.ints(random.nextInt(60), 1, 365)
                .mapToObj(day -> day / 365.0)
                .toList());
        TimeGrid grid = TimeGrid.atLeast(4, 1, dates, Set.of());
        for (int level = 0; level < 3; level++) {
            List<Double> coarse = times(grid, level);
            List<Double> fine = times(grid, level + 1);
            assertThat(fine).isSorted().doesNotHaveDuplicates().endsWith(1.0);
            for (int i = 0; i < coarse.size(); i++) {
                assertThat(fine.get(2 * i + 1)).isEqualTo(coarse.get(i));
            }
        }
        assertThat(new HashSet<>(times(grid, grid.levelWithEveryDate())).containsAll(dates))
                .isTrue();
    }

    @Test
    void manyDatesLeaveTheFirstLevelCoarse() {
        assertThat(TimeGrid.atLeast(
                                4,
                                1,
                                new TreeSet<>(IntStream.range(1, 252)
                                        .mapToObj(i -> i / 252.0)
                                        .toList()),
                                Set.of())
                        .steps(0))
                .isLessThanOrEqualTo(8);
    }

    @Test
    void everyChangeOfParametersIsOnTheCoarsestGrid() {
        Set<Double> changes = IntStream.range(1, 100).mapToObj(i -> i / 100.0).collect(Collectors.toSet());
        TimeGrid grid = TimeGrid.atLeast(2, 1, new TreeSet<>(List.of(0.005)), changes);
        assertThat(DoubleStream.generate(grid.times(0)).limit(grid.steps(0)).boxed())
                .containsAll(changes);
    }
}
