package dev.ballast.samples;

import dev.ballast.jobs.Job;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Valuation;
import java.nio.file.Path;

/** Reads a job and a book, and prices them as {@code ballast price JOB --book BOOK} does. */
public final class PriceABook {
    private PriceABook() {}

    static Valuation price(Path job, Path book) {
        return Job.reader().book(book).read(job).price();
    }

    public static void main(String[] arguments) {
        Valuation valuation = price(Path.of(arguments[0]), Path.of(arguments[1]));
        for (Price price : valuation.prices()) {
            System.out.printf(
                    "%-12s %,16.0f  %s%n",
                    price.trade().id(), price.value(), price.estimate().status());
        }
    }
}
