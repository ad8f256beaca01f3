// Links all that a chapter links, and does nothing.
int main(void)
{
    return 0;
}
