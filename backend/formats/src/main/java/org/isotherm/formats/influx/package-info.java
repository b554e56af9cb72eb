/** InfluxDB's line protocol and Telegraf's JSON, which both list points: a measurement, tags, fields and a time. */
@NullMarked
package org.isotherm.formats.influx;

import org.jspecify.annotations.NullMarked;
