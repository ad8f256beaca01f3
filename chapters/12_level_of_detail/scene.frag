#version 450

layout(set = 0, binding = 0) uniform sampler2D picture;
layout(set = 0, binding = 1) uniform sampler2D tints;
layout(push_constant) uniform Constants { float bias, tint; }; // the object's `values`
layout(location = 0) in vec2 st;
layout(location = 0) out vec4 colour;

void main()
{
    colour = mix(texture(picture, st, bias), texture(tints, st, bias), tint);
}
