package example;

import dev.bitloom.CodecFamily;

@CodecFamily(name = "Log", include = "delta", records = Event.class)
interface LogCodecs {}
