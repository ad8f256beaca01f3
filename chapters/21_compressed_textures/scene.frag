#version 450

layout(set = 0, binding = 0) uniform sampler2D picture;
layout(push_constant) uniform Constants { vec2 focus; float level; };
layout(location = 0) in vec2 st;
layout(location = 0) out vec4 colour;

void main()
{
    vec2 size = textureSize(picture, int(level));
    vec2 away = (st - focus) * size / min(size.x, size.y); // from the middle of the lens
    bool in_lens = length(away) < 0.34;
    vec2 texel = in_lens ? focus * size + away * min(32, min(size.x, size.y)) : st * size;

    // Nothing here knows of compression: the GPU decodes a block as it is read.
    colour = texelFetch(picture, ivec2(clamp(texel, vec2(0), size - 1)), int(level));
    colour.rgb = mix(vec3(0.2), colour.rgb, colour.a);
    if (in_lens && any(lessThan(mod(texel, 4), vec2(0.15))))
        colour.rgb = vec3(0); // the edges of the blocks
    if (in_lens && length(away) > 0.33)
        colour.rgb = vec3(1); // the rim
}
