#version 450

// Samples from -1 to 2, for a chapter that has a sampler but no shader of its own yet.

layout(set = 0, binding = 0) uniform sampler2D picture;

layout(location = 0) in vec2 st;
layout(location = 0) out vec4 result;

void main()
{
    vec4 texel = texture(picture, st * 3 - 1);
    ivec2 square = ivec2(gl_FragCoord.xy) / 12;
    result = vec4(mix(vec3(((square.x ^ square.y) & 1) == 0 ? 0.1 : 0.2), texel.rgb, texel.a), 1);
}
