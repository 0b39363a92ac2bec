# These programs drop errors for brevity. The rules of atomicity have their own fixtures.
disable: [atomicity]
