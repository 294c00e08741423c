package dev.ballast.cli.input;

import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.Trade;
import java.util.List;
import java.util.Optional;

/**
 * A trade as it was read.
 *
 * @param trade empty if there is a {@code fault}: an estimate without a value, whose note says where and why
 */
public record Ticket(String id, String where, Optional<Trade> trade, Optional<Estimate> fault) {
    public static Ticket failed(String id, String where, Estimate.Status status, String reason) {
        return new Ticket(id, where, Optional.empty(), Optional.of(Estimate.missing(status, reason)));
    }

    public static List<Trade> trades(List<Ticket> tickets) {
        return tickets.stream().flatMap(ticket -> ticket.trade.stream()).toList();
    }

    public Trade tradeOrThrow() {
        return trade.orElseThrow(
                () -> new InputException("", fault.orElseThrow().notes().get(0)));
    }
}
