package dev.bitloom.graph;

import dev.bitloom.model.BvField;

/**
 * One number of a record, as the file holds it.
 *
 * @param field which field it is; a compact record's shape, its counts of residuals and its length
 *     all count as the outdegree
 * @param value the stored number, before any bias or signed mapping is undone
 * @param position the bit at which its codeword starts
 * @param length how many bits the codeword has
 * @param bits the first 128 of them, as zeros and ones in the order of the stream
 */
public record StoredField(BvField field, long value, long position, long length, String bits) {}
