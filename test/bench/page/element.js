import 'animated-image-kit/element';
