#version 450

// For a draw that draws nothing: see touch_by_drawing() in the inspector.

void main()
{
    gl_Position = vec4(0, 0, 0, 1);
}
