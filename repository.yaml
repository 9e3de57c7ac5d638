name: Red Alert for Home Assistant
