#version 450

// One level of an image, texel for texel, over a chequerboard. Where a pixel covers several texels
// it shows their mean, so that the panel adds no shimmer of its own.

layout(set = 0, binding = 0) uniform sampler2D picture;

layout(location = 0) in vec2 st;         // in texels
layout(location = 1) flat in vec4 colour; // 1 for each channel to show
layout(location = 2) flat in vec4 shape;  // texels a pixel (x, y), taps a side, level
layout(location = 0) out vec4 result;

void main()
{
    int taps = int(shape.z), level = int(shape.w);
    ivec2 last = textureSize(picture, level) - 1;
    vec4 texel = vec4(0);
    for (int i = 0; i < taps * taps; i++) {
        vec2 offset = (vec2(i % taps, i / taps) + 0.5) / taps - 0.5;
        texel += texelFetch(picture, clamp(ivec2(st + offset * shape.xy), ivec2(0), last), level);
    }
    texel /= taps * taps;

    ivec2 square = ivec2(gl_FragCoord.xy) / 12;
    vec3 whole = mix(vec3(((square.x ^ square.y) & 1) == 0 ? 0.1 : 0.2), texel.rgb, texel.a);
    vec3 channel = dot(texel, colour) * (colour.rgb + colour.a);
    result = vec4(colour == vec4(1) ? whole : channel, 1);
}
