package dev.ballast.exercise.internal;

import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.Tally;
import dev.ballast.mlmc.internal.Probed;
import dev.ballast.model.internal.Rows;
import dev.ballast.path.internal.Combination;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * The levels of a frozen policy's bounds, in weighted sums over some worlds. Each row of weights gives two outputs: a
 * point between the bounds, and their gap.
 *
 * @param pairs of inner draws, for each date of each path
 * @param upperShare where the point lies, from 0 at the lower bound to 1 at the upper
 * @param prior of the point, in one world
 */
public record BoundsSampler(
        List<Stopping> worlds,
        List<Combination.Row> rows,
        Policy policy,
        int pairs,
        double upperShare,
        Prior prior,
        Simd simd)
        implements LevelSampler, Probed, Serializable {
    static final String NO_VALUE = "the payoff has no value on some paths; look for a log, a root or a division";

    private static final long PRICING = 12;

    /** All that decides the samples. */
    public List<Object> parts() {
        return List.of(worlds, rows, policy, pairs, upperShare, prior);
    }

    @Override
    public List<Prior> priors() {
        return rows.stream()
                .map(row -> new Prior(
                        prior.alpha(),
                        prior.beta(),
                        prior.weakOrder(),
                        // A path that exercises in one world may hold on in the next.
                        row.gainAcrossJump() * prior.range(),
                        prior.trustedLevel(),
                        prior.blindness()))
                .flatMap(each -> Stream.of(each, each))
                .toList();
    }

    @Override
    public List<Probe> probes() {
        return List.of();
    }

    @Override
    public List<Outlook> outlooks() {
        return List.of();
    }

    @Override
    public long steps(int level) {
        return worlds.get(0).steps(level);
    }

    @Override
    public OptionalInt finestLevel() {
        return worlds.get(0).isExact() ? OptionalInt.of(0) : OptionalInt.empty();
    }

    @Override
    public double work(int level, boolean coupled) {
        return (double) steps(level) * worlds.size() * (2 * pairs + 1) * (coupled ? 1.5 : 1);
    }

    @Override
    public List<Tally> sample(Batch batch) {
        List<Holder> fine =
                worlds.stream().map(world -> new Holder(world, batch.level())).toList();
        List<Holder> coarse = !batch.coupled()
                ? List.of()
                : worlds.stream()
                        .map(world -> new Holder(world, batch.level() - 1))
                        .toList();
        List<Holder> all = Stream.concat(fine.stream(), coarse.stream()).toList();
        List<Bounds> bounds = Stream.generate(Bounds::new).limit(all.size()).toList();
        int noises =
                worlds.stream().mapToInt(world -> world.scheme().noises()).max().orElseThrow();
        Lookahead lookahead = new Lookahead(fine, coarse, NormalStream.of(simd, batch.key(PRICING)), noises, pairs);
        List<Tally> tallies =
                new ArrayList<>(Collections.nCopies(batch.outputs().size(), Tally.EMPTY));
        int dates = policy.holding().size();
        for (int done = 0; done < batch.samples(); done += NormalStream.WIDTH) {
            all.forEach(Holder::start);
            bounds.forEach(Bounds::start);
            for (int date = 0; date < dates; date++) {
                for (Holder holder : all) {
                    holder.enter(date, policy.holding().get(date));
                }
                lookahead.expect();
                lookahead.moveOn();
                for (int i = 0; i < all.size(); i++) {
                    bounds.get(i).arrive(all.get(i), date, date == dates - 1);
                }
            }
            for (int i = 0; i < tallies.size(); i++) {
                tallies.set(
                        i,
                        tallies.get(i)
                                .plus(tally(
                                        batch.outputs().get(i),
                                        bounds,
                                        Math.min(NormalStream.WIDTH, batch.samples() - done))));
            }
        }
        return tallies;
    }

    private Tally tally(int output, List<Bounds> bounds, int paths) {
        double[][] sides = NormalStream.rows(2);
        for (int i = 0; i < bounds.size(); i++) {
            double weight = rows.get(output / 2).weights().get(i % worlds.size());
            Rows.add(sides[i / worlds.size()], weight * (output % 2 == 0 ? 1 - upperShare : -1), bounds.get(i).lower);
            Rows.add(sides[i / worlds.size()], weight * (output % 2 == 0 ? upperShare : 1), bounds.get(i).upper);
        }
        Rows.combine(sides[1], 1, sides[0], -1, sides[1]);
        Tally tally = Tally.of(sides[1], sides[0], paths);
        return tally.isFinite() ? tally : Tally.failed(NO_VALUE);
    }
}
