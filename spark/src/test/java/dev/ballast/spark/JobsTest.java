package dev.ballast.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ballast.mlmc.Batch;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JobsTest {
    private static List<Batch> batches(int count, int outputs) {
        List<Integer> wanted = IntStream.range(0, outputs).boxed().toList();
        return IntStream.range(0, count)
                .mapToObj(number -> new Batch(1, 0, false, number, 256, wanted))
                .toList();
    }

    @Test
    void aJobGivesEachCoreItsShareAndKeepsTheOrder() {
        List<Batch> round = batches(50, 1);

        List<List<Batch>> jobs = Jobs.of(round, batch -> Jobs.WORK_PER_CORE / 10, 2);

        assertThat(jobs).extracting(List::size).containsExactly(20, 20, 10);
        assertThat(jobs.stream().flatMap(List::stream)).containsExactlyElementsOf(round);
    }

    @Test
    void aLargeBookOnALargeClusterIsCutByTheSizeOfItsResults() {
        List<List<Batch>> jobs = Jobs.of(batches(2500, Jobs.MOST_TALLIES / 1000), batch -> 1e6, 1000);

        assertThat(jobs).extracting(List::size).containsExactly(1000, 1000, 500);
    }
}
