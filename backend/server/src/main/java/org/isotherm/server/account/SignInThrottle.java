package org.isotherm.server.account;

import java.time.Duration;
import java.util.Locale;
import org.isotherm.server.web.ApiException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Limits wrong passwords for each name and each client address, across all servers. An attempt is counted before the
 * password is checked, so parallel guesses gain nothing. Unknown names count alike, so a refusal betrays no user.
 */
@Component
class SignInThrottle {

    static final int PER_NAME = 10;
    static final int PER_ADDRESS = 100;

    private final JdbcClient jdbc;

    private record Count(int attempts, long secondsLeft) {}

    SignInThrottle(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Counts an attempt, or throws a 429. Call it outside a transaction, which a wrong password would roll back. */
    void attempt(String name, String address) {
        jdbc.sql("""
                delete from sign_in_attempt where key in
                    (select key from sign_in_attempt where window_end < now() for update skip locked)""").update();
        count(addressKey(address), PER_ADDRESS, "from this address");
        count(nameKey(name), PER_NAME, "for this name");
    }

    void succeeded(String name, String address) {
        forget(name);
        jdbc.sql("update sign_in_attempt set attempts = attempts - 1 where key = ? and attempts > 0")
                .param(addressKey(address))
                .update();
    }

    void forget(String name) {
        jdbc.sql("delete from sign_in_attempt where key = ?")
                .param(nameKey(name))
                .update();
    }

    private void count(String key, int allowed, String whose) {
        Count count = jdbc.sql("""
                        insert into sign_in_attempt values (?, 1, now() + interval '15 minutes')
                        on conflict (key) do update set attempts = sign_in_attempt.attempts + 1
                        returning attempts, ceil(extract(epoch from window_end - now()))::bigint""")
                .param(key)
                .query((row, number) -> new Count(row.getInt(1), row.getLong(2)))
                .single();
        if (count.attempts() > allowed) {
            long minutes = Math.max(1, (count.secondsLeft() + 59) / 60);
            throw ApiException.busy("Too many wrong passwords " + whose + ". Try again in " + minutes + " min.")
                    .retryAfter(Duration.ofSeconds(count.secondsLeft()));
        }
    }

    /** Upper case, as names are compared: in lower case, a dotless i would give one name two counts. */
    private static String nameKey(String name) {
        return new Secret("name " + name.toUpperCase(Locale.ROOT)).hash();
    }

    private static String addressKey(String address) {
        return new Secret("address " + address).hash();
    }
}
