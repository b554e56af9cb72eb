package org.isotherm.server.database;

import com.zaxxer.hikari.HikariDataSource;
import java.time.Duration;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationState;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/** Each bean depends on the one before, so Spring closes the pool first and the home folder last. */
@Configuration(proxyBeanMethods = false)
class DatabaseConfiguration {

    @Bean
    Home home(Environment settings) {
        return Home.open(settings);
    }

    @Bean
    Database database(Home home, Environment settings) {
        return Database.open(home, settings, Database.Use.OWN);
    }

    @Bean
    @ConfigurationProperties("spring.datasource.hikari")
    HikariDataSource dataSource(Database database) {
        var pool = new HikariDataSource();
        pool.setDataSource(database.connections());
        pool.setPoolName("isotherm");
        pool.setMaximumPoolSize(24);
        pool.setMinimumIdle(2);
        pool.setConnectionTimeout(Duration.ofSeconds(15).toMillis());
        // If this machine loses power, PostgreSQL then frees its locks within a minute instead of two hours.
        pool.setConnectionInitSql("""
                SELECT set_config('tcp_keepalives_idle', '20', false),
                       set_config('tcp_keepalives_interval', '5', false),
                       set_config('tcp_keepalives_count', '4', false)""");
        return pool;
    }

    /** Flyway by itself would let an older Isotherm write to a schema that it does not know. */
    @Bean
    FlywayMigrationStrategy migrateForwardOnly() {
        return flyway -> {
            MigrationInfo current = flyway.info().current();
            if (current != null && current.getState() == MigrationState.FUTURE_SUCCESS) {
                throw new SetupException("The database has schema version " + current.getVersion()
                        + ", and needs a newer Isotherm. To go back to this one, restore a backup that it made.");
            }
            flyway.migrate();
        };
    }
}
