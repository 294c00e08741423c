package dev.ballast.pricing.run.internal;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.MapMaker;
import com.google.common.collect.Multiset;
import dev.ballast.exercise.internal.BoundsSampler;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.RunState;
import dev.ballast.mlmc.RunStore;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Where one call of the pricer keeps its runs, and what its results must say of stored samples. */
final class StoredRuns {
    private static final String PRICE_AFRESH =
            "The samples that another release stored cannot be used for this price, so it was started afresh.";
    private static final String RISK_AFRESH =
            "The samples that another release stored cannot be used for Greeks or scenarios, so those were started afresh.";
    private static final String UNNAMED =
            "The samples are not stored: Java code in a payoff on these paths captures something that is not Serializable.";

    private final Settings settings;
    private final Multiset<String> claimed = HashMultiset.create();
    /** By identity, and gone with the sampler. */
    private final Map<LevelSampler, Place> places = new MapMaker().weakKeys().makeMap();

    private final IdentityHashMap<Holding, Set<String>> notes = new IdentityHashMap<>();

    /** Where a run's state is. */
    record Place(RunStore store, String name) {
        static final Place NOWHERE = new Place(RunStore.NONE, "");

        boolean isFilled() {
            return store.load(name).isPresent();
        }

        /** Gives what is stored, and keeps nothing new. */
        Place readOnly() {
            Place copy = new Place(RunStore.inMemory(), name);
            copy.copy(this);
            return copy;
        }

        /** Stores here what is stored in another place. */
        void copy(Place other) {
            other.store.load(other.name).ifPresent(state -> store.offer(name, () -> state));
        }

        Controller keep(Controller controller) {
            return controller.store(store, name);
        }
    }

    StoredRuns(Settings settings) {
        this.settings = settings;
    }

    private Optional<Place> stored(Group group, PathSampler sampler) {
        return settings.store().flatMap(store -> RunName.of(group, sampler).map(name -> new Place(store, name)));
    }

    /** Whether a group's prices can go on from stored samples of this method. */
    boolean hasPrices(Group group, SimulationMethod method) {
        return settings.store()
                .filter(store -> {
                    PathSampler sampler = method.sampler(group);
                    return stored(group, sampler).filter(Place::isFilled).isPresent()
                            || new FirstRelease(store, group)
                                    .samples(method, sampler)
                                    .isPresent();
                })
                .isPresent();
    }

    /** A pilot's course depends on its aims too. */
    Place forPilot(Group group, PathSampler sampler, double budget) {
        return stored(group, sampler)
                .map(place -> new Place(place.store(), RunName.ofPilot(place.name(), group.tolerances(), budget)))
                .orElse(Place.NOWHERE);
    }

    /** A run that is not stored is still kept from one turn to the next. */
    Place forPrices(Group group, SimulationMethod method, PathSampler sampler) {
        return places.computeIfAbsent(
                sampler,
                key -> named(group, sampler)
                        .map(place -> inherit(place, group, method, sampler))
                        .orElseGet(this::betweenTurns));
    }

    private Place betweenTurns() {
        return settings.timeLimit().isPresent() ? new Place(RunStore.inMemory(), "") : Place.NOWHERE;
    }

    private Place inherit(Place place, Group group, SimulationMethod method, PathSampler sampler) {
        if (!place.isFilled()) {
            FirstRelease first = new FirstRelease(place.store(), group);
            Optional<RunState> samples = first.samples(method, sampler);
            samples.ifPresent(state -> place.store().offer(place.name(), () -> state));
            if (samples.isEmpty() && (place.store().isFromAnotherRelease() || first.hasRun(method))) {
                note(group, PRICE_AFRESH);
            }
        }
        return place;
    }

    /** For Greeks and scenarios. */
    Place forRisk(Group group, PathSampler sampler) {
        Place place = named(group, sampler).orElse(Place.NOWHERE);
        if (place.store().isFromAnotherRelease() && !place.isFilled()) {
            note(group, RISK_AFRESH);
        }
        return place;
    }

    /** The policy is fitted again on a resume, to the same bits.  */
    Place forBounds(Holding holding, long seed, BoundsSampler sampler) {
        return places.computeIfAbsent(
                sampler, key -> named(holding, seed, sampler).orElseGet(this::betweenTurns));
    }

    Place forDefinition(long seed, List<?> definition) {
        return settings.store()
                .flatMap(store -> RunName.of(settings, seed, definition).map(name -> claim(new Place(store, name))))
                .orElse(Place.NOWHERE);
    }

    Place forRisk(Holding holding, long seed, BoundsSampler sampler) {
        return named(holding, seed, sampler).orElse(Place.NOWHERE);
    }

    private Optional<Place> named(Holding holding, long seed, BoundsSampler sampler) {
        Optional<Place> place = settings.store()
                .flatMap(store -> RunName.of(settings, seed, sampler).map(name -> claim(new Place(store, name))));
        if (settings.store().isPresent() && place.isEmpty()) {
            note(holding, UNNAMED);
        } else if (place.filter(own -> own.store().isFromAnotherRelease() && !own.isFilled())
                .isPresent()) {
            note(holding, PRICE_AFRESH);
        }
        return place;
    }

    private Optional<Place> named(Group group, PathSampler sampler) {
        Optional<Place> place = stored(group, sampler);
        if (settings.store().isPresent() && place.isEmpty()) {
            note(group, UNNAMED);
        }
        return place.map(this::claim);
    }

    /** Two runs of one call may have the same samples and other aims, as delta and gamma do. Neither may go on from the other. */
    private Place claim(Place place) {
        int earlier = claimed.add(place.name(), 1);
        return earlier == 0 ? place : new Place(place.store(), place.name() + "-" + earlier);
    }

    private void note(Group group, String note) {
        group.positions().forEach(position -> note(position.holding(), note));
    }

    private void note(Holding holding, String note) {
        notes.computeIfAbsent(holding, key -> new LinkedHashSet<>()).add(note);
    }

    List<String> notes(Holding holding) {
        return List.copyOf(notes.getOrDefault(holding, Set.of()));
    }
}
