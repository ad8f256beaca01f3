#version 450

layout(set = 0, binding = 0) uniform sampler2D picture;
layout(push_constant) uniform Constants { float unorm_target; }; // the object's `values`
layout(location = 0) in vec2 st;
layout(location = 0) out vec4 colour;

void main()
{
    colour = texture(picture, st);
    vec3 c = mix(vec3(0, 0, 1), colour.rgb, colour.a); // blue shows through what is transparent
    // The real target is SRGB. Undo its encoding, and it stores the bytes that a UNORM one would.
    if (unorm_target != 0)
        c = mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), greaterThan(c, vec3(0.04045)));
    colour = vec4(c, 1);
}
