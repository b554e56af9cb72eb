package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The page's functions from text to text, many cases to one page. Each line of a table is: input | expected. */
class PageLogicTest extends BrowserTest {
    @Test
    void typedTextIsReadOrRefusedAndMessagesGetThePagesWords() {
        page.open("/sign-in");
        page.script("localStorage.setItem('isotherm.zone', 'Europe/Berlin')");
        times();
        numbers();
        messages();
    }

    private void times() {
        String read = "m.readTime(text, { zone: 'Europe/Berlin', locale: '%s', end: %s })";
        check("typed-time", read.formatted("en-US", false), """
                2024-05-04 | 2024-05-03T22:00:00Z
                2024-5-4 | 2024-05-03T22:00:00Z
                20240504 | 2024-05-03T22:00:00Z
                5/4/2024 | 2024-05-03T22:00:00Z
                05042024 | 2024-05-03T22:00:00Z
                04.05.2024 | 2024-05-03T22:00:00Z
                May 4, 2024 | 2024-05-03T22:00:00Z
                05/04/2024, 2:30 PM | 2024-05-04T12:30:00Z
                5/4/2024 12 am | 2024-05-03T22:00:00Z
                2024-05-04T14:30:15Z | 2024-05-04T14:30:15Z
                2024-05-04 14:30:15,0001 -0330 | 2024-05-04T18:00:15.000100Z
                2024-05-04 14:30 GMT+1 | 2024-05-04T13:30:00Z
                2024-05-04 14:30 Asia/Tokyo | 2024-05-04T05:30:00Z
                2024-05-04 24:00 | 2024-05-04T22:00:00Z
                2024-10-27 2:30 | 2024-10-27T00:30:00Z
                2024-10-27 02:30 CET | 2024-10-27T01:30:00Z
                2024-03-31 02:30 | The clocks skip this time when they go forward.
                2024-05-04 14:30 IST | “IST” is not clear as a zone here. Write its offset, such as +01:00.
                2024-05-04 25:00 | There is no such time of day.
                2023-02-29 | February 2023 has no day 29.
                5/4/24 | Write the year with four digits.
                31/05/2024 | There is no month 31. Write as in 2024-05-31 or 05/31/2024 14:30.
                2024-05 | Write a whole date, such as 2024-05-31 or 05/31/2024 14:30.
                2024-05-04 14 | Write a whole date, such as 2024-05-31 or 05/31/2024 14:30.
                14:30 | Write a whole date, such as 2024-05-31 or 05/31/2024 14:30.
                """);
        check("typed-time", read.formatted("de-DE", true), """
                5/4/2024 | 2024-04-05T22:00:00Z
                27. Oktober 2024 | 2024-10-27T23:00:00Z
                5.4.2024 0:00 | 2024-04-04T22:00:00Z
                """);
        check("typed-time", read.formatted("ja-JP", false), """
                2024/5/4 | 2024-05-03T22:00:00Z
                5/4/2024 | Write a whole date, such as 2024-05-31 or 2024/05/31 14:30.
                """);
        check("typed-time", "m.writeTime(text, { zone: 'Europe/Berlin', end: true })", """
                2024-04-05T22:00:00Z | 2024-04-05
                2024-04-05T22:00:00.000100Z | 2024-04-06 00:00:00.000100
                2024-10-27T01:30:00Z | 2024-10-27 02:30 +01:00
                """);
    }

    private void numbers() {
        check("typed-numbers", "m.readNumbers(text, { infinite: true }).join(' ')", """
                2,5 | 2.5
                2, 5 | 2 5
                -2,5; 0,125 | -2.5 0.125
                2.5,3.5 | 2.5 3.5
                1,2,inf | 1 2 infinite
                1,000 | Write 1000 or 1.000: “1,000” could be either.
                2 °C | “°C” is not a number.
                """);
    }

    private void messages() {
        check("error-words", "m.inPageWords(text)", """
                rule.exceed must be from 1 to rule.of (4). | “Rows above the limit” must be from 1 to “Among the last” (4).
                chart.memory must lie between PT36H and P90D, not PT0S. | “Memory” must lie between 36 h and 90 d, not 0.
                'staleAfter' must be longer, or PT0S for none. | “Stale after” must be longer, or blank for none.
                from (2024-05-04T12:00:00Z) is late. | from (2024-05-04 14:00 CEST) is late.
                validation.holdout must be a share between 0 and 1. | “Share held out (%)” must be above 0 and below 100.
                There is no channel 'name', nor 'PT1S rule.of'. | There is no channel 'name', nor 'PT1S rule.of'.
                """);
    }

    /** Evaluates an expression of {@code text} and the module {@code m}. A refusal counts as its message. */
    private void check(String module, String expression, String table) {
        List<String> lines = table.lines().toList();
        String script = """
                const m = await import(`/ui/${arguments[0]}.js`);
                return arguments[1].map((line) => line.split(' | ')[0]).map((text) => {
                  try {
                    return `${text} | ${%s}`;
                  } catch (error) {
                    return `${text} | ${error.message}`;
                  }
                });
                """.formatted(expression);
        assertThat(page.script(script, module, lines))
                .map(line -> line.asString())
                .containsExactlyElementsOf(lines);
    }
}
