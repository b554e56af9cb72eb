package org.isotherm.server.notification;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Half an hour of a recipient, second by second, with the default settings. */
class StormRuleTest {
    private final StormRule rule = new StormRule(Duration.ofSeconds(15), Duration.ofMinutes(10));
    private final List<Sent> sent = new ArrayList<>();
    private int now;

    private record Sent(int second, List<Item> news) {}

    /** An alarm that comes at one second, and ends at another. */
    private final class Item implements StormRule.Waiting {
        private final int came = now;
        private final boolean action;
        private final int ends;

        Item(boolean action, int lasts) {
            this.action = action;
            this.ends = now + lasts;
        }

        @Override
        public boolean open() {
            return now < ends;
        }

        @Override
        public boolean past() {
            return !open();
        }

        @Override
        public boolean action() {
            return action;
        }

        @Override
        public Duration waited() {
            return Duration.ofSeconds(now - came);
        }
    }

    @Test
    void aLoneAlarmGoesAtOnce() {
        run(second -> second == 5 ? List.of(new Item(false, 9999)) : List.of());
        assertThat(sent).map(Sent::second).containsExactly(5);
    }

    @Test
    void aStormBeginsWithItsFirstAlarmsAndEndsInOneSummary() {
        run(second -> second < 300 && second % 5 == 0 ? List.of(new Item(false, 9999)) : List.of());
        assertThat(sent).map(Sent::second).containsExactly(0, 5, 10, 600);
        assertThat(sent.get(3).news()).hasSize(57);
    }

    @Test
    void aSeriousAlarmInAStormWaitsOnlyForTheGatheringTime() {
        run(second -> second < 300 ? List.of(new Item(second == 100, 9999)) : List.of());
        assertThat(sent.get(3).second()).isEqualTo(115);
        assertThat(sent.get(3).news()).singleElement().matches(Item::action);
        assertThat(sent).hasSize(5);
    }

    @Test
    void aHistoryInManyBatchesIsOneSummaryThoughEachBatchEndsInAnOpenAlarm() {
        run(second -> second < 240 && second % 5 == 0 ? List.of(new Item(true, 0), new Item(true, 5)) : List.of());
        assertThat(sent)
                .singleElement()
                .satisfies(summary -> assertThat(summary.news()).hasSize(96));
    }

    @Test
    void seriousAlarmsWithoutEndDoNotHoldTheOthersForEver() {
        run(second -> second < 1000 && second % 10 == 0 ? List.of(new Item(second % 60 == 0, 9999)) : List.of());
        assertThat(sent)
                .allSatisfy(message -> assertThat(message.news())
                        .allMatch(item -> message.second() - item.came <= (item.action ? 15 : 600)));
    }

    /** Also checks that nothing is lost. */
    private void run(IntFunction<List<Item>> arrivals) {
        List<Item> waiting = new ArrayList<>();
        for (now = 0; now < 1800; now++) {
            waiting.addAll(arrivals.apply(now));
            int spent = sent.stream()
                    .filter(message -> message.second() > now - 600)
                    .mapToInt(message -> message.news().size() > 1 ? StormRule.BUDGET : 1)
                    .sum();
            for (List<Item> message : rule.messages(List.copyOf(waiting), spent)) {
                sent.add(new Sent(now, message));
                waiting.removeAll(message);
            }
        }
        assertThat(waiting).isEmpty();
    }
}
