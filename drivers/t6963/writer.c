// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns changes of the T6963C's RAM and registers into writes. Makes no kernel call.
 *
 * An address costs three writes. A byte costs two by itself and one in auto
 * mode, which takes one to enter and one to leave. So a jump in auto mode
 * costs five, and shorter gaps are bridged: changes that close form a cluster.
 * Each cluster goes wholly one way or the other, since a mixture never wins.
 */

#include "writer.h"

#define ADDRESS_COST	3
#define JUMP_COST	(1 + ADDRESS_COST + 1)

/* Offsets into a range of RAM. */
struct cluster {
	unsigned int start, end;
	unsigned int changes, runs;
};

static void put(struct t6963_writer *writer, bool is_command, u8 value)
{
	if (writer->emit)
		writer->emit(writer, is_command, value);
	writer->writes++;
}

static void set_auto(struct t6963_writer *writer, bool on)
{
	if (writer->in_auto != on)
		put(writer, true, on ? T6963_AUTO_WRITE : T6963_AUTO_END);
	writer->in_auto = on;
}

static void put_word(struct t6963_writer *writer, u8 command, u16 value)
{
	set_auto(writer, false);
	put(writer, false, value);
	put(writer, false, value >> 8);
	put(writer, true, command);
}

static void seek(struct t6963_writer *writer, u32 address)
{
	if (writer->address != address)
		put_word(writer, T6963_SET_ADDRESS, address);
	writer->address = address;
}

/* Ends whatever mode the controller is in: in auto mode it would take no other command. */
void t6963_writer_restart(struct t6963_writer *writer)
{
	writer->address = T6963_UNKNOWN;
	writer->in_auto = true;
	set_auto(writer, false);
}

void t6963_writer_finish(struct t6963_writer *writer)
{
	set_auto(writer, writer->rests_in_auto);
}

/* For the commands that take two data bytes. */
void t6963_write_register(struct t6963_writer *writer, u32 *shadow, u8 command, u16 value)
{
	if (*shadow == value)
		return;

	put_word(writer, command, value);
	if (writer->emit)
		*shadow = value;
}

/* For the commands that hold their own value. */
void t6963_write_mode(struct t6963_writer *writer, u32 *shadow, u8 command)
{
	if (*shadow == command)
		return;

	set_auto(writer, false);
	put(writer, true, command);
	if (writer->emit)
		*shadow = command;
}

static unsigned int next_change(const u16 *shadow, const u8 *bytes, unsigned int from,
				unsigned int count)
{
	while (from < count && shadow[from] == bytes[from])
		from++;

	return from;
}

/* Takes the cluster that begins at @start, and returns where the next one does. */
static unsigned int find_cluster(const u16 *shadow, const u8 *bytes, unsigned int start,
				 unsigned int count, struct cluster *cluster)
{
	unsigned int i = start;

	*cluster = (struct cluster) { .start = start };
	do {
		cluster->runs++;
		for (; i < count && shadow[i] != bytes[i]; i++)
			cluster->changes++;
		cluster->end = i;
		i = next_change(shadow, bytes, i, count);
	} while (i < count && i - cluster->end < JUMP_COST);

	return i;
}

static void send_cluster(struct t6963_writer *writer, u16 *shadow, u32 address, const u8 *bytes,
			 const struct cluster *cluster, bool ends_in_auto)
{
	u32 first = address + cluster->start;
	unsigned int seek_cost = writer->address == first ? 0 : ADDRESS_COST;
	unsigned int single_cost, entry_cost, i, start = cluster->start;

	single_cost = writer->in_auto + seek_cost + ADDRESS_COST * (cluster->runs - 1) +
		      2 * cluster->changes + ends_in_auto;

	/* The pointer may be so near that writing up to the cluster beats a jump. */
	entry_cost = writer->in_auto + ADDRESS_COST + 1;
	if (writer->address >= address && writer->address <= first &&
	    first - writer->address + !writer->in_auto <= entry_cost) {
		entry_cost = first - writer->address + !writer->in_auto;
		start = writer->address - address;
	}

	if (single_cost < entry_cost + cluster->end - cluster->start + !ends_in_auto) {
		set_auto(writer, false);
		for (i = cluster->start; i < cluster->end; i++) {
			if (shadow[i] == bytes[i])
				continue;
			seek(writer, address + i);
			put(writer, false, bytes[i]);
			put(writer, true, T6963_WRITE_AND_STEP);
			writer->address++;
			if (writer->emit)
				shadow[i] = bytes[i];
		}
		return;
	}

	seek(writer, address + start);
	set_auto(writer, true);
	writer->address = address + cluster->end;
	writer->writes += cluster->end - start;
	for (i = start; i < cluster->end && writer->emit; i++) {
		writer->emit(writer, false, bytes[i]);
		shadow[i] = bytes[i];
	}
}

/* Makes the RAM from @address on hold @bytes. @shadow stands for that same stretch. */
void t6963_write_ram(struct t6963_writer *writer, u16 *shadow, u32 address, const u8 *bytes,
		     unsigned int count)
{
	unsigned int next = next_change(shadow, bytes, 0, count);
	struct cluster cluster;

	while (next < count) {
		next = find_cluster(shadow, bytes, next, count, &cluster);
		send_cluster(writer, shadow, address, bytes, &cluster,
			     writer->rests_in_auto && next == count);
	}
}
