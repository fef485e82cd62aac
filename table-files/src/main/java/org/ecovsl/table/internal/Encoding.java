package org.ecovsl.table.internal;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Finds out how a user's text file is encoded. */
public final class Encoding {
    /** The guess for bytes that are not Unicode: the code page of Western Windows. */
    public static final Charset LEGACY = Charset.forName("windows-1252");

    private Encoding() {}

    /** The encoding of a file that begins with these bytes. Decoding may leave a byte-order mark at the start. */
    public static Charset of(byte[] head) {
        if (head.length >= 4) {
            // Without a mark, the zero bytes of an ASCII first character show the width and order (YAML 1.2, 5.2).
            boolean littleMark = head[0] == (byte) 0xFF && head[1] == (byte) 0xFE;
            if (head[0] == 0 && head[1] == 0) {
                return Charset.forName("UTF-32BE");
            }
            if (littleMark || head[1] == 0) {
                return head[2] == 0 && head[3] == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
            }
            if (head[0] == 0 || (head[0] == (byte) 0xFE && head[1] == (byte) 0xFF)) {
                return StandardCharsets.UTF_16BE;
            }
        }
        boolean malformed = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError();
        return malformed ? LEGACY : StandardCharsets.UTF_8;
    }
}
